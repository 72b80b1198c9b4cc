// Respells an XForms document in Fore's vocabulary, one element or attribute for another.
// Where that would take a choice between two sources of a value, the form is unsupported instead.

const XFORMS = "http://www.w3.org/2002/xforms";
const EVENTS = "http://www.w3.org/2001/xml-events";

/** The elements that Fore has under the same name, after `fx-`. */
const SAME_NAME =
  `action alert bind case delete dispatch function group header hint insert instance load message
  model output refresh repeat reset send setfocus setvalue submission switch toggle trigger var`.split(
    /\s+/,
  );

/** The widget inside the `fx-control` that stands for each of these. */
const WIDGETS = new Map([
  ["input", "<input>"],
  ["secret", "<input type=password>"],
  ["textarea", "<textarea></textarea>"],
  ["select1", "<select></select>"],
  ["select", "<select multiple></select>"],
]);

/** Attributes that Fore spells differently, by name or by element and name. */
const ATTRIBUTES = new Map([
  ["nodeset", "ref"],
  ["ev:observer", "target"],
  ["submission resource", "url"],
  ["load resource", "url"],
  ["load show", "attach-to"],
  ["property value", "expr"],
]);

/** Values of those attributes that Fore spells differently. */
const VALUES = new Map([
  ["attach-to new", "_blank"],
  ["attach-to replace", "_self"],
  ["type javascript", "text/javascript"],
]);

/** Uses of those elements that Fore does not have. */
const LACKING = `[bind], function > var, load[ref], repeat[startindex], submission[action],
  toggle > case, var[ref], var[model], var:not([value]), value[model]`;

/** The form uses something that Fore does not set out to have. */
export class NoCounterpart extends Error {
  /** @param {Element} element */
  constructor(element) {
    super(
      `Fore has no counterpart of this ${element.parentElement?.localName}/${element.localName}`,
    );
  }
}

/**
 * @param {XMLDocument} source
 * @returns {Element} An `fx-fore` that holds the models and the body.
 */
export function translate(source) {
  const fore = copyAttributes(source.documentElement, document.createElement("fx-fore"));
  const parts = source.querySelectorAll(":root > head > *, :root > body");
  const wanted = [...parts].filter(
    (part) => part.namespaceURI === XFORMS || part.localName === "body",
  );
  fore.append(
    ...wanted.flatMap((part) => (part.localName === "body" ? children(part) : convert(part))),
  );
  return fore;
}

/**
 * @param {Element} element
 * @returns {(Node | string)[]}
 */
function children(element) {
  return [...element.childNodes].flatMap((node) => {
    if (node instanceof Element) return [convert(node)];
    return node instanceof Text ? [node.data] : [];
  });
}

/**
 * @param {Element} element
 * @returns {Node | string}
 */
function convert(element) {
  const name = element.localName;
  /** @type {(tag: string, ...content: (Node | string)[]) => HTMLElement} */
  const as = (tag, ...content) => copyAttributes(element, create(tag, ...content));
  /** @type {(tag: string, ...content: (Node | string)[]) => HTMLElement} */
  const control = (tag, ...content) => {
    const converted = as(tag, ...content);
    converted.dataset.kind = name;
    return converted;
  };

  if (element.namespaceURI !== XFORMS) return as(name, ...children(element));
  if (element.matches(LACKING)) throw new NoCounterpart(element);
  if (WIDGETS.has(name)) return control("fx-control", ...controlContent(element));
  switch (name) {
    case "instance":
      return as("fx-instance", ...[...element.children].map(withNamespaces));
    case "property": {
      const property = as("fx-property");
      if (element.textContent) property.setAttribute("value", element.textContent);
      return property;
    }
    case "repeat":
      return as("fx-repeat", template(...children(element)));
    case "output":
      if (element.closest("label, message, hint, alert")) return text(element);
      return control("fx-output", ...children(element));
    case "trigger":
      return control("fx-trigger", ...children(element));
    case "submit": {
      const send = create("fx-send");
      send.setAttribute("submission", element.getAttribute("submission") ?? "");
      return control("fx-trigger", ...children(element), send);
    }
    case "label": {
      const isButton = element.parentElement?.matches("trigger, submit");
      const content = element.hasAttribute("ref") ? [text(element)] : children(element);
      return create(isButton ? "button" : "label", ...content);
    }
  }
  if (!SAME_NAME.includes(name)) throw new NoCounterpart(element);
  return as(`fx-${name}`, ...children(element));
}

/**
 * A control's label and handlers, and its widget with an option for each item.
 * @param {Element} control
 */
function controlContent(control) {
  const [widget] = new Range().createContextualFragment(
    WIDGETS.get(control.localName) ?? "",
  ).children;
  widget.className = "widget";
  const items = [...control.querySelectorAll("item, itemset")];
  for (const item of items) {
    const [label, value] = ["label", "value"].map((name) => item.querySelector(name));
    const isSet = item.localName === "itemset";
    const plain = item.children.length === 2 && !item.matches("[value], item[ref], [bind]");
    if (!label || !value || !plain || (isSet && items.length > 1)) throw new NoCounterpart(item);
    const option = new Option(text(label), text(value));
    // Fore takes both the label and the value of an itemset as expressions.
    if (isSet && (label.textContent || value.textContent)) throw new NoCounterpart(item);
    if (isSet) {
      widget.setAttribute("ref", item.getAttribute("nodeset") ?? item.getAttribute("ref") ?? "");
    }
    widget.append(isSet ? template(option) : option);
  }
  const others = [...control.children].filter((child) => !child.matches("item, itemset, choices"));
  return [...others.map(convert), widget];
}

/**
 * The one source of an element's text, as a literal or as a template expression.
 * @param {Element} element
 */
function text(element) {
  const expressions = ["ref", "value"].flatMap((name) => element.getAttribute(name) ?? []);
  const literal = element.textContent ?? "";
  const sources = [
    ...expressions.map((expression) => `{${expression}}`),
    ...(literal ? [literal] : []),
  ];
  if (sources.length > 1 || element.children.length > 0 || element.hasAttribute("bind")) {
    throw new NoCounterpart(element);
  }
  return sources[0] ?? "";
}

/**
 * @param {Element} from
 * @param {HTMLElement} to
 */
function copyAttributes(from, to) {
  for (const attribute of from.attributes) {
    const isEvent = attribute.namespaceURI === EVENTS;
    const key = isEvent ? `ev:${attribute.localName}` : attribute.name;
    const name =
      ATTRIBUTES.get(`${from.localName} ${key}`) ?? ATTRIBUTES.get(key) ?? key.replace(/^ev:/, "");
    let value = VALUES.get(`${name} ${attribute.value}`) ?? attribute.value;
    if (key === "ev:event" || (from.localName === "dispatch" && key === "name")) {
      value = value === "DOMActivate" ? "click" : value.replace(/^xforms-/, "");
    }
    to.setAttribute(name, value);
  }
  // Fore tells the whole form that it is ready, not the model.
  if (to.getAttribute("event") === "ready") to.setAttribute("target", "#document");
  return to;
}

/**
 * Instance data, with a declaration of each namespace that it uses.
 * @param {Element} data
 */
function withNamespaces(data) {
  const markup = new XMLSerializer().serializeToString(data);
  return new DOMParser().parseFromString(markup, "application/xml").documentElement;
}

/**
 * @param {string} tag
 * @param {...(Node | string)} content
 */
function create(tag, ...content) {
  const element = document.createElement(tag);
  element.append(...content);
  element.normalize();
  return element;
}

/** @param {...(Node | string)} content */
function template(...content) {
  const element = document.createElement("template");
  element.content.append(...content);
  return element;
}
