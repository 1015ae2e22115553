/** The layers of src/, from the top. Imports run down this list. */
const LAYERS = [
  ["cli/", "workbench/", "index.ts"],
  ["execution/", "files/"],
  ["studies/"],
  ["report/"],
  ["scenario/"],
  ["weather/", "tables/"],
  ["model/"],
  ["base/", "math/"],
];
const WITH_NODE = ["cli/", "index.ts", "execution/", "files/"];
const within = (folders) => `^src/(${folders.join("|")})`;

module.exports = {
  forbidden: [
    { name: "no-circles", severity: "error", from: {}, to: { circular: true } },
    { name: "resolvable", severity: "error", from: {}, to: { couldNotResolve: true } },
    { name: "in-a-layer", severity: "error", from: { path: "^src/", pathNot: within(LAYERS.flat()) }, to: {} },
    ...LAYERS.slice(1).map((layer, above) => ({
      name: "imports-run-down",
      severity: "error",
      from: { path: within(layer) },
      to: { path: within(LAYERS.slice(0, above + 1).flat()) },
    })),
    {
      name: "no-node-apis",
      comment: "These layers also run in a browser.",
      severity: "error",
      from: { path: "^src/", pathNot: within(WITH_NODE) },
      to: { dependencyTypes: ["core"] },
    },
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "node", "default", "types"] },
  },
};
