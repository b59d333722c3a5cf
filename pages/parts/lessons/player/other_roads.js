// Other roads: a newcomer's gains, a price a vertex, the linear program's levels, and the largest clique.

/** It counts for itself, since the class can pick any two groups. The small one always lies inside the large one. */
VIEWS.gains = (_frame, { drawing, facts }, player) => {
  const [newcomer, name] = [player.step, drawing.names[player.step]];
  const small = groupFrom(player.setting("small"));
  const groups = [small, new Set([...small, ...groupFrom(player.setting("large"))])];
  const toggle = (side) => (v) => {
    if (v === newcomer) return;
    if (groups[side].has(v)) groups.slice(0, side + 1).forEach((group) => group.delete(v));
    else groups.slice(side).forEach((group) => group.add(v));
    player.set({ small: groupText(groups[0]) || "none", large: groupText(groups[1]) || "none" });
  };
  const around = facts.cliques.filter((corners) => corners.includes(newcomer));
  const closed = groups.map((group) => shadedAmong(around, (v) => v === newcomer || group.has(v), "accent"));
  const panels = ["The small group", "The large group, which holds the small one"].map((title, side) => {
    const kindOf = (v) => (v === newcomer ? "accent" : groups[side].has(v) && "group");
    const body = graphPicture(drawing, kindOf, { shaded: closed[side], onPick: toggle(side) });
    return { title, body, note: `Triangles that ${name} adds: ${closed[side].length}` };
  });
  const caption = `${name} adds ${closed[0].length} to the small group and ${closed[1].length} to the large one. It never adds fewer to the large one: that is supermodularity.`;
  return { panels, caption };
};

/** The graph, and a chart with a dot for each size and number of triangles that some group has. */
function graphAndCensus({ drawing, facts: { points } }, kindOf, key, marksOf) {
  const [xHigh, most] = [0, 1].map((axis) => Math.max(...points.map((point) => point[axis])));
  const scales = { xHigh, yHigh: 1.15 * most, whole: true, xTitle: "Vertices in the group" };
  const body = chart("Every group", scales, (plot) => {
    const radius = clamp((plot.y(0) - plot.y(1)) / 3, 1.2, 3);
    return [points.map((point) => plot.dot(point, radius, "muted")), marksOf(plot, scales)];
  });
  return [
    { grow: 2, tall: 7, code: true, body: graphPicture(drawing, kindOf) },
    { grow: 3, tall: 14, title: "Triangles in the group", body, key: [["muted", "a group"], ...key] },
  ];
}

VIEWS.price = ({ alpha, side, inside, written }, screen) => {
  const key = [
    ["stroke accent", "its price: α × vertices"],
    ["stroke group", "profit"],
  ];
  const priced = (size) => [size, alpha * size];
  const top = [side.length, inside];
  return graphAndCensus(screen, among(side), key, (plot, { xHigh, yHigh }) => [
    plot.curve([0, Math.min(xHigh, yHigh / alpha)].map(priced), "accent"),
    side.length > 0 && [
      plot.curve([top, priced(side.length)], "group"),
      plot.dot(top, 7, "group"),
      label(plot.x(side.length) - 12, plot.y(inside) - 10, `profit ${written.profit}`, "end strong halo thick"),
    ],
  ]);
};

VIEWS.hard = ({ members, newcomer, point, rim, most }, screen) => {
  const key = [
    ["stroke third", "the rim"],
    ["stroke fourth", "where cliques lie"],
  ];
  const kindOf = (v) => (v === newcomer ? "accent" : members.includes(v) && "group");
  return graphAndCensus(screen, kindOf, key, (plot, { xHigh, yHigh }) => {
    const cliques = most && [...most.entries()].filter(([, total]) => total <= yHigh);
    const [x, y] = plot.at(point ?? [0, 0]);
    const [shift, anchor] = point?.[0] > xHigh / 2 ? [-12, "end"] : [12, "start"];
    const name = cliques ? "largest clique" : "best score";
    return [
      rim && [plot.curve(rim, "third"), rim.map((corner) => plot.dot(corner, 5, "third"))],
      cliques && plot.curve(cliques, "fourth"),
      point && [plot.dot(point, 7, "group"), label(x + shift, y + 14, name, `${anchor} strong halo thick`)],
    ];
  });
};

VIEWS.levels = ({ r, members, score, label: text, hidden }, { drawing, facts }, { frames }) => {
  const lines = [{ value: r, text, colour: "accent" }];
  const [xHigh, yHigh] = [frames.at(-1).r, 1.25 * Math.max(...frames.map((frame) => frame.score))];
  const scales = { xHigh, yHigh, xTitle: "Level r", xTicks: roundTicks(xHigh, false).filter((_, i) => i % 2 === 0) };
  const stairs = frames.flatMap((frame, i) => [frames[i - 1]?.r ?? 0, frame.r].map((x) => [x, frame.score]));
  const answer = (plot) => [
    plot.curve(stairs, "group"),
    level(plot, facts.earned.value, facts.earned.text, "third"),
    plot.dot([r, score], 6, "accent"),
  ];
  const title = "The score at each level";
  return [
    { grow: 4, code: true, body: graphPicture(drawing, among(members)) },
    { grow: 3, ...vertexBars("Each vertex's y", facts.values, drawing.names, among(members), lines) },
    { grow: 3, title, body: chart(title, scales, (plot) => !hidden && answer(plot)) },
  ];
};
