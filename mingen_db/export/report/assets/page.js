
"use strict";

const report = JSON.parse(document.getElementById("data").textContent);
const mappings = report.overview.mappings;
const sections = {};

// What the reader has chosen. Sections follow it through `onChoice`, and know nothing of each other.
const choice = { mapping: mappings[0]?.id, change: null, point: null };
const listeners = [];

function onChoice(listener) {
  listeners.push(listener);
  listener();
}

function choose(changed) {
  Object.assign(choice, changed);
  for (const listener of listeners) listener();
}

function isChosen(mapping, change) {
  return mapping === choice.mapping && (choice.change === null || change === choice.change);
}

// Children that are strings become text nodes, so nothing is ever parsed as markup.
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else element.setAttribute(name, value);
  }
  for (const child of children.flat()) if (child) element.append(child);
  return element;
}

function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

function table(headings, body) {
  const cells = headings.map(([text, kind = ""]) => html("th", { class: kind, scope: "col" }, text));
  return html("table", {}, html("thead", {}, html("tr", {}, cells)), body);
}

// Each part is isolated, so that a right-to-left script cannot turn the arrow around.
function forms(text) {
  const parts = text.split(/( → | \/ | _ )/).map((part, i) => (i % 2 ? part : html("bdi", {}, part)));
  return html("span", { class: "form" }, parts);
}

const wholeNumbers = new Intl.NumberFormat("en");
const whole = (number) => wholeNumbers.format(number);
const plural = (noun) => noun + (noun.endsWith("s") ? "es" : "s");
const counted = (number, noun) => `${whole(number)} ${number === 1 ? noun : plural(noun)}`;

// A table that shows a page of its rows at a time, under a box that searches their texts.
function searchable(element, noun, headings, rows, cells) {
  const PAGE = 25;
  let shown = PAGE;
  const label = `Search ${plural(noun)}`;
  const search = html("input", { type: "search", placeholder: label, "aria-label": label, input: () => draw(PAGE) });
  const status = html("span", { class: "muted", role: "status" });
  const body = html("tbody");
  const more = html("button", { class: "link", click: () => draw(shown + 4 * PAGE) }, "Show more");
  element.append(html("div", { class: "controls" }, search, status), table(headings, body), more);

  function draw(count) {
    const query = search.value.normalize("NFC").trim();
    const found = rows.filter((row) => row.some((text) => typeof text === "string" && text.includes(query)));
    shown = Math.min(count, found.length);
    body.replaceChildren(...found.slice(0, shown).map((row) => html("tr", {}, cells(row))));
    more.hidden = shown === found.length;
    status.textContent = (more.hidden ? "" : `${whole(shown)} of `) + counted(found.length, noun);
  }
  draw(PAGE);
}

function drawHeader(header) {
  const figures = html("div", { class: "figures muted" });
  const subtitle = html("p", { class: "muted" }, report.overview.subtitle);
  header.append(html("div", {}, header.querySelector("h1"), subtitle));
  if (mappings.length > 1) {
    const change = (event) => choose({ mapping: +event.target.value, change: null, point: null });
    const options = mappings.map(({ id, name }) => html("option", { value: id }, name));
    header.append(html("label", {}, "Mapping ", html("select", { change }, options)));
  } else if (mappings.length && mappings[0].name !== "default") {
    subtitle.append(`; mapping ${mappings[0].name}`);
  }
  header.append(figures);
  if (!mappings.length) return;
  onChoice(() => {
    const { lexemes, rules, kept } = mappings.find(({ id }) => id === choice.mapping);
    const labelled = Object.entries({ lexemes, "rules learned": rules, "rules kept": kept });
    figures.replaceChildren(...labelled.map(([label, n]) => html("div", {}, html("b", {}, whole(n)), label)));
  });
}

function start() {
  drawHeader(document.querySelector("header"));
  for (const { name, heading, introduction, data } of report.sections) {
    const lead = introduction && html("p", { class: "muted" }, introduction);
    const element = html("section", { id: name }, html("h2", {}, heading), lead);
    document.querySelector("main").append(element);
    sections[name](element, data);
  }
}
