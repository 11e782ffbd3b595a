import { setFlagsFromString } from "node:v8";

/** On a large machine V8 lets the heap grow to four times what is in use, and a cluster counts all of that. */
export function spareMemory(): void {
  setFlagsFromString("--heap-growing-percent=20");
}
