// Hide a clique's four screens.

const KIND_OF_K = { 2: "accent", 3: "group", 4: "third" };

VIEWS.hide = ({ edges, caption }, { drawing, facts }, { state: { reveal } }) => {
  const body = graphPicture(drawing, among(reveal ? facts.clique : []), { numEdges: edges });
  return { panels: [{ body }], secret: "it", caption: reveal && `${caption} ${facts.naming}` };
};

VIEWS.find = ({ edges, answers }, { drawing, facts }) => {
  const key = [
    ["group", "rightly found"],
    ["accent", "wrongly found"],
    ["ring group", "missed"],
  ];
  const panels = answers.map(({ members, found, verdict }, i) => {
    const kindOf = (v) => (members.includes(v) ? among(facts.clique)(v) || "accent" : among(facts.clique, "kept")(v));
    const body = graphPicture(drawing, kindOf, { numEdges: edges });
    return { tall: 9, title: facts.titles[i], body, note: `${found ? "✓" : "✗"} ${verdict}` };
  });
  return { panels, key };
};

VIEWS.race = ({ races }, { facts }) => {
  const race = ({ scores, written, leads }, i) => {
    const full = Math.max(1.5 * scores[0], scores[1]);
    return html(
      "div",
      { class: "race" },
      html("h3", {}, `${facts.titles[i]}: ${leads ? "✓ the clique leads" : "✗ the clique has no lead"}`),
      meter("The clique's score", written[0], scores[0] / full, "group"),
      meter("The whole graph's", written[1], scores[1] / full, "accent"),
    );
  };
  return [{ tall: 20, body: races.map(race) }];
};

VIEWS.recovery = ({ at }, { facts: { ks, nouns, chances, curves, limits } }) => {
  const entry = (k, i) => [`stroke ${KIND_OF_K[k]}`, `${nouns[i]}: limit ${limits[i].toFixed(2)}`];
  const [xHigh, yText] = [chances.at(-1), (share) => `${100 * share}%`];
  const xTicks = roundTicks(xHigh, false);
  const scales = { xHigh, yHigh: 1.04, xTitle: "Chance p of an edge", xTicks, yTicks: [0, 0.5, 1], yText };
  const body = chart("Recovery against p", scales, (plot) => {
    const upright = (p, classes) => p <= xHigh && line(plot.x(p), plot.top, plot.x(p), plot.bottom, classes);
    const series = ks.map((k, i) => {
      const points = chances.map((p, position) => [p, curves[i][position]]);
      return [plot.curve(points, KIND_OF_K[k]), upright(limits[i], `level ${KIND_OF_K[k]}`)];
    });
    return [series, upright(Number(at), "axis")];
  });
  return [{ body, key: [...ks.map(entry), ["none", "(dashed: the paper's limits)"]] }];
};
