/**
 * WebAssembly under a limit on address space (`ulimit -v`). V8 reserves 10 GB around the memory of each module,
 * so that it need not check bounds. Only a flag at Node's start makes it check them instead, which is slower.
 */
import { readFileSync } from "node:fs";

const CHECK_BOUNDS = "--disable-wasm-trap-handler";
const GIBIBYTE = 2 ** 30;
const PAGE = 2 ** 16;
/** Room for the reservations of every module that we load, and for the heap. */
const AMPLE = 64 * GIBIBYTE;
/** About what Node and its threads reserve before any work. */
const NODE_ITSELF = 1.5 * GIBIBYTE;
const FEWEST_PAGES = 2 ** 11;
const MOST_PAGES = 2 ** 16;

/** In bytes. Only Linux enforces one. */
function addressSpaceLimit(): number {
  try {
    const limits = readFileSync("/proc/self/limits", "latin1");
    return Number(/^Max address space +(\d+)/m.exec(limits)?.[1] ?? Infinity);
  } catch {
    return Infinity;
  }
}

/** The flags that a new Node process needs to load WebAssembly. There are none without a tight limit. */
export function webAssemblyFlags(limit: number = addressSpaceLimit()): string[] {
  if (limit >= AMPLE) return [];
  // A module still reserves all that it may grow to. Two solvers get a third each, and leave one to the heap.
  const pages = Math.min(Math.max(Math.floor((limit - NODE_ITSELF) / 3 / PAGE), FEWEST_PAGES), MOST_PAGES);
  return [CHECK_BOUNDS, `--wasm-max-mem-pages=${pages}`];
}

let missing: string[] | undefined;

/** Those flags, unless this process began with them. */
export function missingFlags(): string[] {
  missing ??= process.execArgv.includes(CHECK_BOUNDS) ? [] : webAssemblyFlags();
  return missing;
}

/** Loads a module at most once, since each copy takes address space, and says what to do if there is too little. */
export function sharedModule<Module>(name: string, load: () => Promise<Module>): () => Promise<Module> {
  let loading: Promise<Module> | undefined;
  const explain = (cause: unknown): never => {
    const limit = addressSpaceLimit();
    if (limit === Infinity || !/out of memory|allocate/i.test(String(cause))) throw cause;
    const flags = missingFlags().join(" ");
    const remedy = flags ? `Start Node with ${flags}` : "Raise the limit";
    throw new Error(`${name} cannot load under ulimit -v ${limit / 1024}. ${remedy}.`, { cause });
  };
  return (): Promise<Module> => {
    loading ??= load().catch(explain);
    return loading;
  };
}
