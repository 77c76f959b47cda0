// What both pages need. HTML from the server has all users' text escaped; everything else is set as text.
export const $ = (id) => document.getElementById(id);

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function notice(message = "") {
  Object.assign($("notice"), { textContent: message, hidden: !message });
}

export async function ask(route, body) {
  const options = body && { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(route, options).catch(() => {
    throw new Error("The server cannot be reached. Your work is kept in this browser.");
  });
  const isJson = response.headers.get("Content-Type")?.includes("json");
  if (response.ok) return isJson ? response.json() : response.blob();
  const fault = isJson ? await response.json() : { error: await response.text() };
  throw Object.assign(new Error(fault.error), { line: fault.line, status: response.status });
}

// For event handlers: a failure is shown instead of being lost.
export const reporting = (action) => async (...args) => {
  try {
    await action(...args);
  } catch (error) {
    notice(error.message);
  }
};

export function download(name, content) {
  const href = URL.createObjectURL(new Blob([content]));
  element("a", { href, download: name.replace(/[\\/]/g, "-") }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10000);
}

// Saved work has a format version. A record that this release cannot read is never overwritten.
const FORMAT = 1;
const untouchable = new Set();

export function recall(key) {
  try {
    const record = JSON.parse(localStorage.getItem(`statics-tutor:${key}`) ?? "null");
    if (record === null || record.format === FORMAT) return record;
  } catch {
    // Unreadable, or storage is switched off.
  }
  untouchable.add(key);
  notice("Work saved in this browser could not be opened, perhaps as it is from a newer release. It is left as it is, and new work here is not saved.");
  return null;
}

export function keep(key, record) {
  try {
    if (!untouchable.has(key)) localStorage.setItem(`statics-tutor:${key}`, JSON.stringify({ format: FORMAT, ...record }));
  } catch {
    notice("This browser cannot save your work. Download it before you leave.");
  }
}

export function later(action, delay) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, delay);
  };
}
