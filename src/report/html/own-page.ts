import { existsSync, readFileSync } from "node:fs";
import { InputError } from "../../core/input-error.ts";
import { writeWhole } from "../../output/files.ts";

/** A page that we made can always be made again, so it may be replaced. Any other may not. */
export function writeOwnPage(path: string, page: string): void {
  if (existsSync(path) && !readFileSync(path, "utf8").includes("<title>sparebench report</title>"))
    throw new InputError(`${path} exists and is not one of our reports. Move it, and run report.`);
  writeWhole(path, page);
}
