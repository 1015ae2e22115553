/** The one cache behind a simulation. Its key is all of a function's arguments, so it cannot leave out an input. */

/** Holds at least the last `capacity` keys that were used, and at most twice as many. */
function store<Value>(capacity: number): (key: string, make: () => Value) => Value {
  let [recent, older] = [new Map<string, Value>(), new Map<string, Value>()];
  return (key, make) => {
    let value = recent.get(key);
    if (value !== undefined) return value;
    value = older.get(key) ?? make();
    if (recent.size >= capacity) [recent, older] = [new Map(), recent];
    recent.set(key, value);
    return value;
  };
}

const namesByIdentity = new WeakMap<object, string>();
const namesByContent = store<string>(10_000);
let named = 0;

const newName = () => `#${named++}`;

/** Equal plain data gets one short name, so that a copy sent to a thread finds what was made for an earlier copy. */
function nameOf(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (value === null || (typeof value !== "object" && typeof value !== "function")) return String(value);
  let name = namesByIdentity.get(value);
  if (name === undefined) {
    const isPlain = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
    name = isPlain ? namesByContent(contentOf(value), newName) : newName();
    namesByIdentity.set(value, name);
  }
  return name;
}

function contentOf(data: object): string {
  let content = Array.isArray(data) ? "[" : "{";
  for (const key in data) content += `${key}:${nameOf(data[key as keyof object])},`;
  return content;
}

/**
 * `make`, remembering its latest answers. It must read nothing but its arguments, and they must not change afterward.
 * Plain objects and arrays are compared by content, and anything else, such as a typed array, by identity.
 */
export function remembering<Inputs extends unknown[], Value>(
  make: (...inputs: Inputs) => Value,
  capacity: number,
): (...inputs: Inputs) => Value {
  const kept = store<Value>(capacity);
  return (...inputs) => kept(inputs.map(nameOf).join(), () => make(...inputs));
}
