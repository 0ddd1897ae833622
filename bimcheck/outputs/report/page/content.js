// The embedded content, unpacked. Characters that would reorder or hide the text round a name become spaces.

const UNPRINTABLE = /[\0-\x09\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\p{Surrogate}]/gu;

/** A field `lines` arrives as an index in `lines`. */
function restored(value, lines) {
  if (typeof value === "string") return value.replace(UNPRINTABLE, " ");
  if (!value || typeof value !== "object") return value;
  for (const key of Object.keys(value)) value[key] = key === "lines" ? lines[value[key]] : restored(value[key], lines);
  return value;
}

const binary = atob(document.getElementById("content").textContent);
const bytes = new Uint8Array(binary.length);
for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
const inflated = new Response(bytes).body.pipeThrough(new DecompressionStream("deflate"));
const [packed, lines] = await new Response(inflated).json();

export const content = restored(packed, restored(lines));
