/** What a model says of itself. Warnings of unused settings, the forms, and a report's Inputs and Methods follow from it. */

/** Some sentences of a report's Methods. */
export interface Method {
  /**
   * `{a.b}` stands for the values that the study gives a setting, and `{a.b|a.c}` for the first of two that it gives.
   * A clause in square brackets is left out if one of its settings has no value.
   */
  text: string;
  /** The text holds users' words, and no placeholders. */
  literal?: boolean;
  /** The text is repeated for each value of this setting. */
  each?: string;
  /** In its place, when every crop has mean coefficients. */
  ofMean?: string;
  /** Left out unless the study's crops have these coefficients, or both kinds. */
  coefficients?: "basal" | "both";
  /** Full references, each starting with its authors and then its year in parentheses. */
  cites?: string[];
  /** The setting that turns the method on, then the values that do. With no values, its presence is enough. */
  when?: [path: string, ...values: string[]];
  /** Values of that setting which leave the method off. */
  off?: RegExp;
  /** A second condition, like `when`. */
  also?: Method["when"];
  /** Settings of which any turns the method off. */
  unless?: string[];
}

/** Settings that have no effect in some scenarios. In a path, `*` stands for any index. */
export interface Unused<Settings> {
  paths: string[];
  when(settings: Settings): boolean;
  /** Completes "... has no effect". */
  because: string;
}

/** The checked values at a path: one for each index that a `*` stands for, and undefined where there is none. */
export type ValuesAt = (path: string) => unknown[];

export interface Declaration {
  /** Settings that it uses and that some other model of its kind does not. Under those, they have no effect. */
  uses?: string[];
  /** Other settings that it ignores, always or under some condition. */
  ignores?: (Omit<Unused<ValuesAt>, "when"> & Partial<Unused<ValuesAt>>)[];
  /** They are told only of the strategies that use the model. */
  methods: Method[];
}

/** For `Method.off`. */
export const ZERO = /^0(\.0*)? ?%?$/;

export const under = (parent: string, ...keys: string[]): string[] => keys.map((key) => `${parent}.${key}`);

/*
 * A work is given where it is cited, and here if several models cite it. Those with no title are known only through
 * the thesis. The others were checked against reference lists that cite them, not against the works themselves.
 */
export const FAO_56 =
  "Allen, R.G., Pereira, L.S., Raes, D. and Smith, M. (1998). Crop evapotranspiration: guidelines for computing crop water requirements. FAO Irrigation and Drainage Paper 56.";
export const FAO_33 =
  "Doorenbos, J. and Kassam, A.H. (1979). Yield response to water. FAO Irrigation and Drainage Paper 33.";
