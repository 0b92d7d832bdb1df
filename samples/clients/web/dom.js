/**
 * Makes an element. Strings become text nodes, so a name or a file's content is never read as markup.
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Partial<HTMLElementTagNameMap[NoInfer<T>]>} [properties]
 * @param {...(Node | string | false | undefined)} children
 * @returns {HTMLElementTagNameMap[T]}
 */
export function h(tag, properties, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  element.append(...children.filter((child) => child !== false && child !== undefined));
  return element;
}

/**
 * @template {HTMLElement} [T=HTMLElement]
 * @param {string} id
 * @param {new () => T} [type]
 */
export function byId(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof (type ?? HTMLElement))) {
    throw new TypeError(`The page has no such #${id}.`);
  }
  return /** @type {T} */ (element);
}

/**
 * Gives text with some of its characters highlighted.
 * @param {string} text
 * @param {(offset: number) => boolean} isMarked
 */
export function marked(text, isMarked) {
  const parts = [];
  for (let start = 0, end = 1; end <= text.length; end++) {
    if (end === text.length || isMarked(end) !== isMarked(start)) {
      parts.push(isMarked(start) ? h("mark", {}, text.slice(start, end)) : text.slice(start, end));
      start = end;
    }
  }
  return parts;
}

/**
 * Like `replaceChildren`, but a child that stays is not taken out on the way, which would cost it its focus or a click in progress.
 * @param {Element} parent
 * @param {Element[]} children
 */
export function arrange(parent, children) {
  const wanted = new Set(children);
  [...parent.children].filter((child) => !wanted.has(child)).forEach((child) => child.remove());
  let next = parent.firstElementChild;
  for (const child of children) {
    if (child === next) {
      next = child.nextElementSibling;
    } else {
      parent.insertBefore(child, next);
    }
  }
}

/**
 * Changes text only if it differs, since a screen reader speaks a live region each time that it is set.
 * @param {Element} element
 * @param {string} text
 */
export function say(element, text) {
  if (element.textContent !== text) {
    element.textContent = text;
  }
}

/**
 * Handles keys that are pressed without a modifier.
 * @param {HTMLElement} element
 * @param {Record<string, () => unknown>} actions
 */
export function onKeys(element, actions) {
  element.addEventListener("keydown", (event) => {
    if (Object.hasOwn(actions, event.key) && !(event.ctrlKey || event.metaKey || event.altKey || event.shiftKey || event.isComposing)) {
      event.preventDefault();
      actions[event.key]();
    }
  });
}

let lastId = 0;

export const uniqueId = () => `item-${++lastId}`;

/**
 * @param {number} count
 * @param {string} noun
 */
export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
