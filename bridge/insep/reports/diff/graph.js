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
      const degree = graph.edges.filter(([source, target]) => [source, target].includes(node)).length;
      const height = 10 + LINE_HEIGHT * Math.max(1 + graph.nodes[node].classes.length, degree);
      boxes[node] = { left, top, width, height, x: left + width / 2, y: top + 5 + LINE_HEIGHT / 2 };
      top += height + ROOM_ABOVE;
    }
    left += width + gap;
  }
  return { boxes, gap };
}

// Every edge gets a point of its own on a box, so that no arrowhead seems to belong to another.
function port(box, other, edge, graph, boxes) {
  const side = (partner) => (box.left <= partner.left ? 1 : -1);
  const partner = ([source, target]) => boxes[boxes[source] === box ? target : source];
  const sharing = graph.edges
    .filter(([source, target]) => source !== target && [boxes[source], boxes[target]].includes(box))
    .filter((each) => side(partner(each)) === side(other))
    .sort((one, another) => partner(one).top - partner(another).top);
  const y = box.top + (box.height * (sharing.indexOf(edge) + 0.5)) / sharing.length;
  return { x: box.x + (side(other) * box.width) / 2, y, side: side(other) };
}

// The start, two control points and the end of a cubic curve.
function route(edge, graph, boxes, gap) {
  const [from, to] = [boxes[edge[0]], boxes[edge[1]]];
  if (from === to) {
    const { x, top } = from;
    return [[x - 10, top], [x - 25, top - 25], [x + 25, top - 25], [x + 10, top]];
  }
  const [start, end] = [port(from, to, edge, graph, boxes), port(to, from, edge, graph, boxes)];
  const control = ({ x, y, side }) => [x + (side * gap) / 2, y];
  return [[start.x, start.y], control(start), control(end), [end.x, end.y]];
}

function drawEdge([start, first, second, end], role) {
  const middle = (axis) => (start[axis] + 3 * first[axis] + 3 * second[axis] + end[axis]) / 8;
  const degrees = (Math.atan2(end[1] - second[1], end[0] - second[0]) * 180) / Math.PI;
  return [
    shape("path", { d: `M${start} C${first} ${second} ${end}`, class: "edge" }),
    shape("polygon", { points: "0,0 -9,-4 -9,4", transform: `translate(${end}) rotate(${degrees})` }),
    label(role, middle(0), middle(1) - 11, "role"),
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
  const edges = graph.edges.flatMap((edge) => drawEdge(route(edge, graph, boxes, gap), edge[2]));
  const nodes = graph.nodes.flatMap((node, index) => drawNode(node, boxes[index]));
  const withinColumn = graph.edges.some(([s, t]) => s !== t && boxes[s].left === boxes[t].left);
  const width = Math.max(...boxes.map((box) => box.left + box.width)) + (withinColumn ? gap : MARGIN);
  const height = Math.max(...boxes.map((box) => box.top + box.height)) + MARGIN;
  return shape("svg", { width, height, role: "img", "aria-label": description }, ...edges, ...nodes);
}
