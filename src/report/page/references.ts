/**
 * Works that the methods cite, by their short form. Those with no title are known here only through the thesis.
 * The other entries were checked against reference lists that cite them, not against the works themselves.
 */
export const REFERENCES = {
  "Allen and Pereira 2009":
    "Allen, R.G. and Pereira, L.S. (2009). Estimating crop coefficients from fraction of ground cover and height. Irrigation Science 28(1), 17-34.",
  "Allen et al. 1998":
    "Allen, R.G., Pereira, L.S., Raes, D. and Smith, M. (1998). Crop evapotranspiration: guidelines for computing crop water requirements. FAO Irrigation and Drainage Paper 56.",
  "ASCE-EWRI 2005":
    "ASCE-EWRI (2005). The ASCE Standardized Reference Evapotranspiration Equation. American Society of Civil Engineers, Reston, Virginia.",
  "Azhar 2001":
    "Azhar, A.H. (2001). Short Term Planning and Operation of Irrigation Systems. PhD thesis, Victoria University of Technology.",
  "Borg and Grimes 1986":
    "Borg, H. and Grimes, D.W. (1986). Depth development of roots with time: an empirical description. Transactions of the ASAE 29(1), 194-197.",
  "Cerrato and Blackmer 1990":
    "Cerrato, M.E. and Blackmer, A.M. (1990). Comparison of models for describing corn yield response to nitrogen fertilizer. Agronomy Journal 82(1), 138-143.",
  "Efron and Stein 1981":
    "Efron, B. and Stein, C. (1981). The jackknife estimate of variance. The Annals of Statistics 9(3), 586-596.",
  "Doorenbos and Kassam 1979":
    "Doorenbos, J. and Kassam, A.H. (1979). Yield response to water. FAO Irrigation and Drainage Paper 33.",
  "Gleason 2013": "Gleason (2013). M.S. thesis on the Colorado Irrigation Scheduler, Colorado State University.",
  "Hanks 1974":
    "Hanks, R.J. (1974). Model for predicting plant yield as influenced by water use. Agronomy Journal 66(5), 660-665.",
  "IEM thesis":
    "IEM thesis: An Irrigation Efficiency Model for Optimum Irrigation Management (Oregon, about 2005), which extends the model of English et al. (1992).",
  "Keller and Bliesner 1990":
    "Keller, J. and Bliesner, R.D. (1990). Sprinkle and Trickle Irrigation. Van Nostrand Reinhold, New York.",
  "McKay et al. 1979":
    "McKay, M.D., Beckman, R.J. and Conover, W.J. (1979). A comparison of three methods for selecting values of input variables in the analysis of output from a computer code. Technometrics 21(2), 239-245.",
  "McMaster and Wilhelm 1997":
    "McMaster, G.S. and Wilhelm, W.W. (1997). Growing degree-days: one equation, two interpretations. Agricultural and Forest Meteorology 87(4), 291-300.",
  "Morris 1991":
    "Morris, M.D. (1991). Factorial sampling plans for preliminary computational experiments. Technometrics 33(2), 161-174.",
  "Nielsen et al. 1973": "Nielsen et al. (1973), as cited in the IEM thesis.",
  "Philip 1957":
    "Philip, J.R. (1957). The theory of infiltration: 4. Sorptivity and algebraic infiltration equations. Soil Science 84, 257-264.",
  "Rao et al. 1988":
    "Rao, N.H., Sarma, P.B.S. and Chander, S. (1988). A simple dated water-production function for use in irrigated agriculture. Agricultural Water Management 13, 25-32.",
  "Richardson 1981":
    "Richardson, C.W. (1981). Stochastic simulation of daily precipitation, temperature, and solar radiation. Water Resources Research 17(1), 182-190.",
  "Steduto et al. 2009":
    "Steduto, P., Hsiao, T.C., Raes, D. and Fereres, E. (2009). AquaCrop, the FAO crop model to simulate yield response to water: I. Concepts and underlying principles. Agronomy Journal 101(3), 426-437.",
  "Thorp 2022": "Thorp, K.R. (2022). pyfao56: FAO-56 evapotranspiration in Python. SoftwareX 19, 101208.",
  "Saltelli et al. 2010":
    "Saltelli, A., Annoni, P., Azzini, I., Campolongo, F., Ratto, M. and Tarantola, S. (2010). Variance based sensitivity analysis of model output. Design and estimator for the total sensitivity index. Computer Physics Communications 181(2), 259-270.",
};
