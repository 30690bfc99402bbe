// Every node of the page is made here, and strings only ever become text nodes or attribute values.

export type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number>;

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag: keyof SVGElementTagNameMap, attributes: Attributes = {}, ...children: Child[]): SVGElement {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

function fill<Made extends Element>(element: Made, attributes: Attributes, children: Child[]): Made {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  setChildren(element, ...children);
  return element;
}

export function setChildren(element: Element, ...children: Child[]): void {
  element.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

export function button(attributes: Attributes, onClick: () => void, ...children: Child[]): HTMLButtonElement {
  const element = html('button', { type: 'button', ...attributes }, ...children);
  element.addEventListener('click', onClick);
  return element;
}

/** The first `limit` items, and a button for the next ones, so that a huge list costs nothing until it is wanted. */
export function firstFew<Item>(items: Item[], limit: number, render: (item: Item) => Node): Child[] {
  const rest = items.slice(limit);
  const more = button({ class: 'more' }, showMore, `Show more (${withCommas(rest.length)} left)`);
  function showMore(): void {
    more.replaceWith(...firstFew(rest, limit, render).filter((child) => child instanceof Node));
  }
  return [...items.slice(0, limit).map(render), rest.length > 0 && more];
}

export function withCommas(amount: number): string {
  return amount.toLocaleString('en-US');
}
