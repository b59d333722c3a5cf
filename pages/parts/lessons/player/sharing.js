// The proof: the cliques shared among their corners, by the class and by the flow. Shares are in whole pieces.

function loadsOf(shares, { drawing, facts }) {
  const loads = drawing.names.map(() => 0);
  shares.forEach((row, t) => row.forEach((share, corner) => (loads[facts.cliques[t][corner]] += share)));
  return loads;
}

/**
 * Each vertex's shares, stacked. `kindOf(v, t)` colours vertex v's share of clique t.
 * The limit is named in the key, since the bars' totals crowd its line.
 */
function loadPanel(shares, { drawing: { names }, facts: { cliques, unit, limit, amounts } }, kindOf, highest) {
  const marksOf = (plot) => {
    const loads = names.map(() => 0);
    const piece = (t) => (v, corner) =>
      plot.bar(v, loads[v] / unit, (loads[v] += shares[t][corner]) / unit, `piece ${kindOf(v, t)}`);
    return [
      shares.map((_, t) => cliques[t].map(piece(t))),
      line(plot.left, plot.y(limit / unit), plot.right, plot.y(limit / unit), "level third"),
      loads.map((load, v) => plot.total(v, load / unit, amounts[load])),
    ];
  };
  const title = "What each vertex carries";
  const body = chart(title, { names, yHigh: (1.15 * highest) / unit }, marksOf, barAxes);
  return { title, body, key: [["stroke third", `the limit, ${amounts[limit]}`]] };
}

/** The shares that the class has moved are kept with the screen, as `moved`, and not in the address. */
VIEWS.share = (_frame, screen, player) => {
  const [{ drawing, facts }, { pointed, state }] = [screen, player];
  const { k, cliques, unit, limit, amounts } = facts;
  const shares = state.reveal ? facts.solution : (screen.moved ?? facts.dealt);
  const loads = loadsOf(shares, screen);
  const kindOf = (v) => (loads[v] > limit ? "accent" : "group");
  const keep = (moved) => {
    screen.moved = moved;
    player.set({ reveal: undefined });
  };

  /** A piece comes from the clique's most burdened corner that has one. */
  const take = (t, taker) => {
    const givers = [...cliques[t].keys()].filter((other) => other !== taker && shares[t][other]);
    const [giver] = givers.sort((a, b) => loads[cliques[t][b]] - loads[cliques[t][a]]);
    const row = shares[t].map((share, corner) => share + (corner === taker ? 1 : corner === giver ? -1 : 0));
    keep(givers.length ? shares.with(t, row) : shares);
  };
  const card = (corners, t) => {
    const buttons = corners.map((v, corner) => {
      const title = `${drawing.names[v]} takes more of ${corners.map((u) => drawing.names[u]).join(", ")}`;
      const style = `--share: ${(100 * shares[t][corner]) / unit}%`;
      const words = [html("b", {}, drawing.names[v]), amounts[shares[t][corner]]];
      return button(() => take(t, corner), { "aria-label": title, title, class: kindOf(v), style }, words);
    });
    return html("div", player.pointing(t), buttons);
  };
  const cards = html("div", { class: "cards shares", style: `--card: ${3.1 * k}em` }, cliques.map(card));
  const over = [...loads.keys()].filter((v) => loads[v] > limit);
  const shaded = pointed === null ? [] : [[cliques[pointed], "fourth"]];
  const picture = graphPicture(drawing, among(over, "accent"), { shaded });
  const highest = Math.max(...loads, ...loadsOf(facts.dealt, screen), limit);
  const bars = loadPanel(shares, screen, (v, t) => (t === pointed ? "fourth" : kindOf(v)), highest);
  const who = new Intl.ListFormat("en-GB").format(over.map((v) => drawing.names[v]));
  const task = `${who} ${over.length > 1 ? "carry" : "carries"} more than ${amounts[limit]}. Click a name on a card to hand it ${unit > 1 ? `${amounts[1]} more of ` : ""}that ${facts.one}, from whichever of the others carries most.`;
  return {
    panels: [
      { grow: 5, tall: 0, body: picture, key: [["accent", "carries too much"]] },
      { grow: 6, tall: 9, ...bars },
      { grow: 7, tall: 12, title: `The ${facts.many}: click who takes more`, body: cards },
    ],
    caption: over.length ? task : `${state.reveal ? "The maximum flow found this." : "✓ You did it."} ${facts.moral}`,
    reset: button(() => keep(facts.dealt), {}, "Start again"),
    secret: "a solution",
  };
};

/**
 * The pieces that an arc carries for clique t, once that has been handed out.
 * Each corner gets 1 from the source and passes k × its share to the sink. The clique's node carries the difference.
 */
function carried(arc, t, { k, unit, cliques, shares }) {
  const share = shares[t]?.[cliques[t].indexOf(arc.v)];
  if (share === undefined || (arc.t ?? t) !== t) return 0;
  const flows = { fromSource: unit, toClique: unit - k * share, toCorner: k * share - unit, toSink: k * share };
  return Math.max(flows[arc.kind], 0);
}

VIEWS.proof = ({ handedOut, corners, group = [] }, screen, player) => {
  const { drawing, facts } = screen;
  const key = [
    ["stroke accent", "new flow"],
    ["stroke group", "earlier flow"],
    ["none", "1 of 2: flow 1, capacity 2"],
  ];
  const [shares, latest] = [facts.shares.slice(0, handedOut), corners ? handedOut - 1 : -1];
  const kindOf = (v, t) => (t === latest ? "accent" : group.includes(v) && "group");
  const flow = (arc) => sum(shares.map((_, t) => carried(arc, t, facts)));
  const network = networkPanel(screen, player, {
    kindOf: ({ v, t }) => kindOf(v, t),
    stateOf: (arc) => (carried(arc, latest, facts) ? "accent" : flow(arc) && "group"),
    flowOf: (arc) => ({ amount: flow(arc) / facts.unit, text: facts.amounts[flow(arc)] }),
    sinkArc: ["each ≤", facts.amounts[facts.k * facts.limit]],
  });
  const waiting = facts.cliques.slice(handedOut).map((each) => [each, "muted"]);
  const shaded = corners ? [...waiting, [corners, "accent"]] : waiting;
  const picture = graphPicture(drawing, corners ? among(corners, "accent") : among(group), { shaded });
  return [
    { grow: 4, tall: 0, code: true, body: picture },
    { grow: 7, ...network, key },
    { grow: 4, tall: 7, ...loadPanel(shares, screen, (v, t) => kindOf(v, t) || "muted", facts.limit) },
  ];
};
