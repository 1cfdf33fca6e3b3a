import type { FactorDetails } from "./copula/details.ts";
import type { GrangerDetails } from "./longitudinal/details.ts";
import type { SplineDetails } from "./spline/slices.ts";

/** What a learner keeps beside its graph for its own views: plain data, stored with the run. One member per `kind`. */
export type LearnerDetails = FactorDetails | GrangerDetails | SplineDetails;
