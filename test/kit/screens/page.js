// The page of the components' tests. `?draw=` holds the JSON of what to draw, and the tab keeps it
// through redirects. `window.postern` is the provider's client, and `window.redraw(props)` changes its props.
import '@postern/react/styles.css';
import * as exported from '@postern/react';
import { createElement, StrictMode } from 'react';
import { createRoot } from 'react-dom/client';

/** A component of an application's own, which loads data under a key of its choice. */
function OwnData({ name }) {
  window.action = exported.useAction();
  return exported.useData([name], async () => `own ${name}`).data;
}

/** A list of two pages, whose rows end in `window.edition`. */
function OwnList() {
  window.list = exported.useList(['rows'], async (_, after) => ({
    nodes: [`${after ?? 'first'} ${(await window.edition) ?? 'old'}`],
    pageInfo: { hasNextPage: !after, endCursor: 'second' },
  }));
  return window.list.data?.join(', ');
}

const library = { ...exported, OwnData, OwnList };
const url = new URL(location.href);
if (url.searchParams.has('draw')) {
  localStorage.draw = sessionStorage.draw = url.searchParams.get('draw');
  url.searchParams.delete('draw');
  history.replaceState(null, '', url);
}
const { provider, tree } = JSON.parse(sessionStorage.draw ?? localStorage.draw);

/** Each call of a prop whose value is `'record'`, as `[name, ...arguments]`. */
window.calls = [];

function draw(node) {
  if (!Array.isArray(node)) return node in library ? createElement(library[node]) : node;

  const [type, given, ...children] = node;
  const props = Object.entries(given ?? {}).map(([name, value]) => [
    name,
    value === 'record' ? (...values) => void window.calls.push([name, ...values]) : value,
  ]);
  return createElement(library[type] ?? type, Object.fromEntries(props), ...children.map(draw));
}

function Expose() {
  window.postern = library.usePostern();
}

const root = createRoot(document.querySelector('main'));

window.redraw = (changes) => {
  const props = { ...provider, ...changes };
  const app = createElement(
    library.PosternProvider,
    props,
    createElement(Expose),
    ...tree.map(draw),
  );
  root.render(createElement(StrictMode, null, app));
};
window.redraw();
