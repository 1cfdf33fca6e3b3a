import { describeCases } from "../testing/cases.ts";

describeCases(["boss"]);
