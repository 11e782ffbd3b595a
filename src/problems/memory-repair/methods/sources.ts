export const HUANG = "Huang, Wu, Li and Wu 2003, as described by Seshagiri Rao and Asha Rani 2020";
export const OEHLER = "Öhler, Hellebrand and Wunderlich 2007";
