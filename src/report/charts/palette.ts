/** From the Okabe-Ito set, which stays distinct under the common kinds of color blindness. */
export const COLOR = {
  ink: "#1c2630",
  muted: "#55626e",
  gray: "#9aa7b2",
  blue: "#0072b2",
  sky: "#56b4e9",
  green: "#009e73",
  yellow: "#f0e442",
  orange: "#e69f00",
  vermilion: "#d55e00",
  purple: "#cc79a7",
  white: "#ffffff",
};

/** Yellow is too faint for a line, so a brown takes its place. */
const GROUP_COLORS = [
  COLOR.blue,
  COLOR.vermilion,
  COLOR.green,
  COLOR.purple,
  COLOR.orange,
  COLOR.sky,
  COLOR.ink,
  "#8c5a2b",
];

/** Past eight groups, colors run round the hues in the groups' order. */
export const groupColor = (index: number, count: number): string =>
  count <= GROUP_COLORS.length ? GROUP_COLORS[index] : `hsl(${Math.round((300 * index) / count)}, 65%, 42%)`;

/** Where water goes, in one order and one set of colors for every chart. */
export const WATER_FATES = [
  { column: "transpiration_mm", color: COLOR.green },
  { column: "evaporation_mm", color: COLOR.yellow },
  { column: "spray_loss_mm", color: COLOR.purple },
  { column: "runoff_mm", color: COLOR.vermilion },
  { column: "deep_percolation_mm", color: COLOR.ink },
  { column: "storage_change_mm", color: COLOR.gray },
];
