import { type Declaration, under } from "../../declaration.js";

export const THREE_LAYER: Declaration = {
  uses: [
    ...under("field.soils.*", "ksat", "air_entry", "pore_index", "drainage", "saturation"),
    "field.redistribution",
    "system.wetted_width",
    "solver.tolerance",
  ],
  methods: [
    {
      text: "Each sector has a surface layer, a root layer and a layer not yet rooted, integrated by fourth-order Runge-Kutta with a variable step (tolerance {solver.tolerance}). Roots deepen along a sine curve, and percolation rises exponentially with water content above field capacity.",
      cites: [
        "Borg, H. and Grimes, D.W. (1986). Depth development of roots with time: an empirical description. Transactions of the ASAE 29(1), 194-197.",
        "Nielsen et al. (1973), as cited in the IEM thesis.",
      ],
    },
    {
      when: ["crop.kc_max", "thesis"],
      coefficients: "basal",
      text: "The upper limit of the crop coefficient is corrected for wind and humidity on either reference.",
    },
    {
      when: ["system.type", "pivot", "wheel-line", "hand-line", "solid-set", "drip"],
      text: "Water that arrives faster than the soil takes it in (saturated conductivity {field.soils.0.ksat} in soil 1[, {field.soils.1.ksat} in soil 2][, {field.soils.2.ksat} in soil 3]), beyond the {field.redistribution.retention} that the surface retains, is divided among runoff ({field.redistribution.runoff}), macropores ({field.redistribution.macropores}) and ponds ({field.redistribution.ponds}).",
      cites: [
        "Philip, J.R. (1957). The theory of infiltration: 4. Sorptivity and algebraic infiltration equations. Soil Science 84, 257-264.",
      ],
    },
  ],
};
