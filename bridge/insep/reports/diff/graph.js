"use strict";

// Draws a witness from left to right, a column for each distance from its first node.

const CHARACTER_WIDTH = 7.3;
const LINE_HEIGHT = 17;
const MARGIN = 8;
const ROOM_ABOVE = 40; // for a loop and its label
const LONGEST_LABEL = 36;

function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

function labelWidth(text) {
  return Math.min([...text].length, LONGEST_LABEL) * CHARACTER_WIDTH;
}

function label(text, x, y, kind) {
  const characters = [...text];
  if (characters.length <= LONGEST_LABEL) return shape("text", { x, y, class: kind }, text);
  const start = characters.slice(0, LONGEST_LABEL - 1).join("");
  return shape("text", { x, y, class: kind }, `${start}…`, shape("title", {}, text));
}

function columnsOf({ nodes, edges }) {
  const distance = new Map();
  const columns = [];
  for (const start of nodes.keys()) {
    if (distance.has(start)) continue;
    distance.set(start, 0);
    const queue = [start];
    for (const node of queue) {
      (columns[distance.get(node)] ??= []).push(node);
      for (const [source, target] of edges) {
        const next = source === node ? target : target === node ? source : node;
        if (distance.has(next)) continue;
        distance.set(next, distance.get(node) + 1);
        queue.push(next);
      }
    }
  }
  return columns;
}

function layOut(graph) {
  const gap = 50 + Math.max(0, ...graph.edges.map(([, , role]) => labelWidth(role)));
  const loops = graph.edges.filter(([source, target]) => source === target);
  const boxes = [];
  let left = MARGIN;
  for (const column of columnsOf(graph)) {
    const texts = column.flatMap((node) => [graph.nodes[node].name, ...graph.nodes[node].classes]);
    const roles = loops.filter(([node]) => column.includes(node)).map(([, , role]) => role);
    const width = 24 + Math.max(...[...texts, ...roles].map(labelWidth));
    let top = loops.length ? ROOM_ABOVE : MARGIN;
    for (const node of column) {
      const height = 10 + LINE_HEIGHT * (1 + graph.nodes[node].classes.length);
      boxes[node] = { left, top, width, height, x: left + width / 2, y: top + 5 + LINE_HEIGHT / 2 };
      top += height + ROOM_ABOVE;
    }
    left += width + gap;
  }
  return { boxes, gap };
}

// The start, two control points and the end of a cubic curve.
function route(from, to, gap, twoWay) {
  if (from === to) {
    const { x, top } = from;
    return [[x - 10, top], [x - 25, top - 25], [x + 25, top - 25], [x + 10, top]];
  }
  const shift = twoWay ? (from.left + from.top < to.left + to.top ? -6 : 12) : 0;
  const exit = (box, other) => (box.left <= other.left ? 1 : -1);
  const point = (box, other, reach) => [box.x + exit(box, other) * (box.width / 2 + reach), box.y + shift];
  return [point(from, to, 0), point(from, to, gap / 2), point(to, from, gap / 2), point(to, from, 0)];
}

function drawEdge(points, role, isLoop) {
  const [start, first, second, end] = points;
  const middle = (axis) => (start[axis] + 3 * first[axis] + 3 * second[axis] + end[axis]) / 8;
  const degrees = (Math.atan2(end[1] - second[1], end[0] - second[0]) * 180) / Math.PI;
  return [
    shape("path", { d: `M${start} C${first} ${second} ${end}`, class: "edge" }),
    shape("polygon", { points: "0,0 -9,-4 -9,4", transform: `translate(${end}) rotate(${degrees})` }),
    label(role, middle(0), middle(1) - (isLoop ? 9 : 0), "role"),
  ];
}

function drawNode(node, { left, top, width, height, x, y }) {
  return [
    shape("rect", { x: left, y: top, width, height, rx: 6, class: node.named ? "named" : "" }),
    label(node.name, x, y, "name"),
    ...node.classes.map((name, row) => label(name, x, y + LINE_HEIGHT * (row + 1), "class")),
  ];
}

function drawGraph(graph, description) {
  const { boxes, gap } = layOut(graph);
  const edges = graph.edges.flatMap(([source, target, role]) => {
    const twoWay = graph.edges.some(([from, to]) => from === target && to === source);
    return drawEdge(route(boxes[source], boxes[target], gap, twoWay), role, source === target);
  });
  const nodes = graph.nodes.flatMap((node, index) => drawNode(node, boxes[index]));
  const withinColumn = graph.edges.some(([s, t]) => s !== t && boxes[s].left === boxes[t].left);
  const width = Math.max(...boxes.map((box) => box.left + box.width)) + (withinColumn ? gap : MARGIN);
  const height = Math.max(...boxes.map((box) => box.top + box.height)) + MARGIN;
  return shape("svg", { width, height, role: "img", "aria-label": description }, ...edges, ...nodes);
}
