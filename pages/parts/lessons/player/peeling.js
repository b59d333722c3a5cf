// Peeling: its runs, the shrinking of the rounds, one round as map and reduce, and both ways beside the optimum.

VIEWS.peel = (frame, screen, { frames, step }) => {
  const scores = frames.slice(0, -1).map(({ total, size }) => total / size);
  const points = [...scores.slice(0, step + 1).entries()];
  const scales = { xHigh: scores.length - 1, yHigh: 1.25 * Math.max(...scores), xTitle: "Vertices removed" };
  const body = chart("The score after each removal", scales, (plot) => [
    level(plot, scores[frame.best], `best so far: ${frames[frame.best].score}`, "group"),
    plot.curve(points, "group"),
    plot.dot(points[frame.best], 7, "group"),
    !frame.done && plot.dot(points.at(-1), 5, "accent"),
  ]);
  return [
    { ...countsPanel(frame, screen), grow: 3, tall: 12 },
    { grow: 2, tall: 9, code: true, body, note: `Score, ${screen.facts.many} ÷ vertices: ${frame.score}` },
  ];
};

VIEWS.rounds = (frame, screen) => {
  const { sizes, growth, mostRounds } = frame;
  const key = [
    ["square group", "vertices left"],
    ["stroke third", "the most that could be"],
  ];
  const ceiling = Array.from({ length: mostRounds + 1 }, (_, round) => [round, sizes[0] / growth ** round]);
  const scales = { xLow: -0.5, xHigh: mostRounds + 0.5, yHigh: 1.15 * sizes[0], whole: true, xTitle: "Rounds" };
  const body = chart("The vertices left after each round", scales, (plot) => [
    sizes.map((size, round) => [plot.bar(round, 0, size, "group"), plot.total(round, size, size)]),
    sizes.length > 1 && plot.curve(ceiling, "third"),
  ]);
  return [countsPanel(frame, screen), { grow: 4, code: true, body, key }];
};

VIEWS.mapReduce = ({ inboxes, edges, counts, going, dropping }, { drawing }) => {
  const isWordy = drawing.names.some((name) => name.length > 2);
  const alive = new Set(edges.map(String));
  const picture = graphPicture(drawing, among(going, "accent"), { counts, hasEdge: (u, v) => alive.has(`${u},${v}`) });
  const card = (values, v) => {
    const isMarked = going.includes(v);
    const held = html(isMarked && dropping ? "s" : "span", {}, values.join(isWordy ? ", " : " "));
    return html("div", { class: isMarked ? "accent" : "" }, html("b", {}, drawing.names[v]), held);
  };
  const reducers = html("div", { class: "cards reducers", style: `--card: ${isWordy ? 20 : 10}em` }, inboxes.map(card));
  return [
    { grow: 5, body: picture, key: [["accent", "marked to go"]] },
    { grow: 6, code: true, title: "The reducers: one a vertex, and what it holds", body: reducers },
  ];
};

VIEWS.guarantee = ({ rows }, { drawing }) => {
  return rows.map(({ title, members, score, share, promise }) => ({
    title,
    body: graphPicture(drawing, among(members)),
    note: meter(`Promised ${Math.floor(100 * promise)}%`, score, share, "group", promise),
  }));
};
