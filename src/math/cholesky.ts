export type Matrix = readonly (readonly number[])[];

const SMALLEST_PIVOT = 1e-9;

/** The lower triangle L with L Lᵀ = matrix, row i having i + 1 entries; undefined unless positive definite. */
export function cholesky(matrix: Matrix): number[][] | undefined {
  const lower: number[][] = [];
  for (let i = 0; i < matrix.length; i++) {
    const row: number[] = [];
    lower.push(row);
    for (let j = 0; j <= i; j++) {
      let rest = matrix[i][j];
      for (let k = 0; k < j; k++) rest -= row[k] * lower[j][k];
      if (j === i && !(rest > SMALLEST_PIVOT)) return undefined;
      row.push(j === i ? Math.sqrt(rest) : rest / lower[j][j]);
    }
  }
  return lower;
}

/** Solves L x = values, in place. */
export function solveLower(lower: Matrix, values: number[]): number[] {
  for (let i = 0; i < values.length; i++) {
    const row = lower[i];
    let rest = values[i];
    for (let j = 0; j < i; j++) rest -= row[j] * values[j];
    values[i] = rest / row[i];
  }
  return values;
}
