// Addresses are relative, so that a proxy may serve the workbench below any path.

export function address(path, parameters = {}) {
  const pairs = Object.entries(parameters).flatMap(([key, values]) => [values].flat().map(value => [key, value]));
  const query = String(new URLSearchParams(pairs.filter(([, value]) => value != null)));
  return query ? `${path}?${query}` : path;
}

export async function request(url, options = {}) {
  let response;
  try {
    response = await fetch(url, options);
  } catch (error) {
    throw error.name === "AbortError" ? error : new Error("Akin does not answer. Is `akin serve` still running?");
  }
  if (response.ok) return response;
  const problem = await response.json().catch(() => ({}));
  const { status } = response;
  throw Object.assign(new Error(problem.detail ?? `The request failed with status ${status}.`), { status });
}

export const json = async (url, options) => (await request(url, options)).json();

export const posting = value => ({
  method: "POST",
  headers: { "Content-Type": "application/json" },
  body: JSON.stringify(value),
});

export const uploading = file => ({ method: "POST", headers: { "Content-Type": "application/octet-stream" }, body: file });

/** Gives a signal for each new request, and abandons the one before. */
export function latest() {
  let controller;
  return () => {
    controller?.abort();
    controller = new AbortController();
    return controller.signal;
  };
}

export const place = box => `${box.page}:${box.x},${box.y}${box.w ? `,${box.w},${box.h}` : ""}`;

export function parsePlace(text) {
  const colon = text.lastIndexOf(":");
  const [x, y, w, h] = text.slice(colon + 1).split(",").map(Number);
  return { page: text.slice(0, colon), x, y, w, h };
}

/** Whether two boxes share more than half of what they cover together. */
export function isSamePlace(a, b) {
  const across = Math.min(a.x + a.w, b.x + b.w) - Math.max(a.x, b.x);
  const down = Math.min(a.y + a.h, b.y + b.h) - Math.max(a.y, b.y);
  return a.page === b.page && across > 0 && down > 0 && 3 * across * down > a.w * a.h + b.w * b.h;
}

/** A part of a page from its IIIF service, with as many pixels as the screen can show at that size. */
export function picture(page, width, height, box) {
  const size = [width, height].map(side => Math.max(1, Math.ceil(side * devicePixelRatio)));
  return `${page.image}/${box ? [box.x, box.y, box.w, box.h] : "full"}/!${size}/0/default.jpg`;
}
