import { InputError } from "../../src/base/problem.js";

export const bytesOf = (text) => new TextEncoder().encode(text);

/** The InputError that a reader rejects with. Success, or any other error, fails the test. */
export async function refusal(reading) {
  try {
    await reading;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error("The input was accepted");
}
