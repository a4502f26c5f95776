// The messages between the page and a site that frames it. The only one that goes out is "ready".

/* exported listenToHost */

/**
 * A host's settings as JSON. By itself, `JSON.stringify` would turn NaN or a Map into an absent value, and a
 * Float64Array into a table.
 * @param {unknown} settings
 */
function settingsAsJson(settings) {
  /** @type {Map<unknown, string>} */
  const paths = new Map();
  return JSON.stringify(settings, function (key, value) {
    const above = paths.get(this) ?? "";
    const path = Array.isArray(this) ? `${above}[${key}]` : above ? `${above}.${key}` : key;
    const kind = Object.prototype.toString.call(this[key]).slice(8, -1);
    if (kind === "Number" && !Number.isFinite(value)) {
      const orNull = above.endsWith(".hourly.values") ? ", or null for a missing hour" : "";
      throw new Error(`${path}: This is ${value}. Give a finite number${orNull}.`);
    }
    if (!/^(Object|Array|Float64Array|Number|String|Boolean|Null|Undefined)$/.test(kind)) {
      throw new Error(`${path}: This is of type ${kind}. Give a number, text, an array, a Float64Array or a plain object.`);
    }
    // In a Float64Array of hours, as the npm package gives them, NaN marks a missing hour.
    const isHours = path.endsWith(".hourly.values");
    if (kind === "Float64Array") value = Array.from(value, (number) => (isHours && Number.isNaN(number) ? null : number));
    if (typeof value === "object") paths.set(value, path);
    return value;
  });
}

/**
 * @param {(json: string, origin: string) => void} configure
 * @param {(why: string) => void} refuse
 */
function listenToHost(configure, refuse) {
  if (parent === window) return;
  // A host whose script is held up, as by a slow stylesheet, misses the first "ready". So it is repeated each
  // second until the host answers. Nothing that the user does starts or stops it.
  let timesLeft = 120;
  const announce = () => {
    if (timesLeft-- <= 0) return;
    parent.postMessage({ type: "levelize:ready" }, "*");
    // The second begins once the page's first drawing is over, so that a prompt answer is heard within it.
    setTimeout(() => setTimeout(announce, 1000));
  };
  addEventListener("message", ({ source, data, origin }) => {
    if (source !== parent || data?.type !== "levelize:configure") return;
    timesLeft = 0;
    let json;
    try {
      json = settingsAsJson(data);
    } catch (error) {
      return refuse(/** @type {Error} */ (error).message);
    }
    configure(json, origin);
  });
  announce();
}
