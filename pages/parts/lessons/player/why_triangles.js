// Why triangles? Its view counts for itself, since the class can pick any set.

const MOST_SHADED = 60;
const NATURAL_ORDER = new Intl.Collator("en", { numeric: true }).compare;

function measured(members, { drawing, facts }) {
  const inside = (cliques) => cliques.filter((clique) => clique.every((v) => members.has(v)));
  const [size, edges, triangles] = [members.size, inside(drawing.edges).length, inside(facts.cliques)];
  const cliques = facts.k === 2 ? edges : triangles.length;
  const pairs = (size * (size - 1)) / 2;
  const density = pairs ? `${Math.min(Math.round((100 * edges) / pairs), edges < pairs ? 99 : 100)}%` : "–";
  const score = size ? (Math.round((100 * cliques) / size) / 100).toFixed(2) : "–";
  return { size, cliques, triangles, column: [size, edges, triangles.length, density, score] };
}

const ties = (yours, best) => yours.cliques * best.size === best.cliques * yours.size;

function standing(yours, best) {
  if (!yours.size || !best.size) return "";
  if (ties(yours, best)) return " Yours scores as much.";
  return ` Yours reaches ${Math.floor((100 * yours.cliques * best.size) / (best.cliques * yours.size))}% of that score.`;
}

function invitation(yours, best, noun) {
  if (!yours.size) return "Click a vertex to add it, and again to take it out. Drag a box to add many.";
  const prompt = ties(yours, best) ? "You found it: no group scores more." : "Can you do better?";
  return `Your group scores ${yours.cliques} ÷ ${yours.size}, its ${noun} over its vertices. ${prompt}`;
}

VIEWS.pick = (_frame, screen, player) => {
  const { drawing, facts } = screen;
  const [members, optimum, revealed] = [groupFrom(player.state.picked), new Set(facts.optimum), player.state.reveal];
  const [yours, best] = [members, optimum].map((group) => measured(group, screen));
  const noun = facts.k === 2 ? "edges" : "triangles";

  const pick = (group) => player.set({ picked: groupText(new Set(group)) || undefined });
  const kindOf = (v) => `${members.has(v) ? "group" : ""} ${revealed && optimum.has(v) ? "ring" : ""}`;
  const shaded = facts.k === 3 && yours.triangles.length <= MOST_SHADED ? yours.triangles : [];
  const picture = graphPicture(drawing, kindOf, {
    shaded: shaded.map((corners) => [corners, "group"]),
    onPick: (v) => pick(members.delete(v) ? members : members.add(v)),
    onBox: (boxed) => pick([...members, ...boxed]),
  });
  const key = [
    ["group", "your group"],
    ["ring accent", `the optimum (${facts.verdict})`],
  ];

  const meanings = { Tightness: "The share of pairs that are linked", Score: `${noun} ÷ vertices` };
  const rows = ["Vertices", "Edges", "Triangles", "Tightness", "Score"].map((name, i) => {
    const cells = [yours.column[i], revealed ? best.column[i] : "?"].map((value) => html("td", {}, value));
    return html("tr", {}, html("th", { title: meanings[name] }, name), cells);
  });
  const heads = html("tr", {}, html("td"), html("th", {}, "Yours"), html("th", {}, "Optimum"));
  const named = [...(revealed ? optimum : members)].map((v) => drawing.names[v]).sort(NATURAL_ORDER);
  const names = named.length > 0 && `${revealed ? "Optimum" : "Yours"}: ${named.join(", ")}`;
  return {
    panels: [
      { grow: 2, tall: 13, body: picture, key },
      { tall: 9, body: [html("table", {}, heads, rows), html("p", { class: "names" }, names)] },
    ],
    caption: revealed ? facts.moral + standing(yours, best) : invitation(yours, best, noun),
    reset: button(() => pick([]), {}, "Clear"),
    secret: "the optimum",
  };
};
