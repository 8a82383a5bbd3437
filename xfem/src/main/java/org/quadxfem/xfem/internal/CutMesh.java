package org.quadxfem.xfem.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.quadxfem.core.InputException;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.cut.Extra;
import org.quadxfem.core.internal.cut.Numbering;
import org.quadxfem.core.internal.cut.TipRing;
import org.quadxfem.core.problem.Crack;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.solution.Facet;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.solvers.internal.Parallel;
import org.quadxfem.xfem.internal.basis.CutBases;
import org.quadxfem.xfem.internal.crack.CrackLine;
import org.quadxfem.xfem.internal.crack.TipRoom;
import org.quadxfem.xfem.internal.diagnostics.Diagnostics;
import org.quadxfem.xfem.internal.enrich.DeclaredJump;
import org.quadxfem.xfem.internal.enrich.EnrichedFunctions;
import org.quadxfem.xfem.internal.geometry.Layout;
import org.quadxfem.xfem.internal.geometry.PieceShape;
import org.quadxfem.xfem.internal.topology.Bodies;
import org.quadxfem.xfem.internal.topology.Contact;
import org.quadxfem.xfem.internal.topology.InnerNodes;
import org.quadxfem.xfem.internal.topology.NodeCopies;
import org.quadxfem.xfem.internal.topology.Outlines;
import org.quadxfem.xfem.internal.topology.Parting;
import org.quadxfem.xfem.internal.topology.Seams;
import org.quadxfem.xfem.internal.topology.Supports;

/** Puts the steps together: the layout, what hangs together in it, the nodes' copies, and the enrichments. */
public final class CutMesh implements Cuts {
    /** The enrichments of an interface and of a tip, unless the problem names others. */
    public record Defaults(Enrichment kink, Enrichment tip) {}

    private final Problem problem;
    private final Layout layout;
    private final Features features;
    private final Seams seams;
    private final Bodies bodies;
    private final Numbering numbering;
    private final NodeCopies copies;
    private final InnerNodes inner;
    private final EnrichedFunctions functions;

    /** By cell: the owner of a plain one, and the place of a cut one in their list, or -1. */
    private final int[] owners;

    private final int[] cutIndices;

    private final List<CutCell> cutCells;
    private final List<Extra> extras;
    private final List<Facet> tied;
    private final Diagnostics diagnostics;
    private final Map<Integer, List<Integer>> plainWithCopies = new HashMap<>();
    private final Map<Integer, Double> voidAreas;
    private final Map<Integer, Point> nodeSides = new HashMap<>();
    private final Map<String, List<Edge>> released = new HashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final Set<Integer> unresolved = new TreeSet<>();

    public static Cuts of(Problem problem, Mesh mesh, int order, Defaults defaults) {
        var layout = new Layout(mesh, problem.regions(), order > 1);
        return new CutMesh(
                problem,
                layout,
                new Numbering(mesh, order),
                new Features(problem, layout, defaults),
                Optional.empty(),
                new HashMap<>());
    }

    @Override
    public Cuts without(BitSet parts, String warning) {
        Map<Integer, Double> areas = new HashMap<>();
        bodies.drop(parts, areas);
        var rest = new CutMesh(problem, layout, numbering, features, Optional.of(diagnostics), areas);
        rest.warnings.add(warning);
        return rest;
    }

    /** Once parts have been dropped, it has the diagnostics of the whole, and their areas. */
    private CutMesh(
            Problem problem,
            Layout layout,
            Numbering numbering,
            Features features,
            Optional<Diagnostics> ofWhole,
            Map<Integer, Double> dropped) {
        this.problem = problem;
        this.layout = layout;
        this.numbering = numbering;
        this.features = features;
        voidAreas = dropped;
        features.barriers().forEach(barrier -> nodeSides.putAll(barrier.nodeSides()));
        Seams first = Seams.find(layout, features.barriers());
        Bodies withCrumbs = Bodies.of(layout, first);
        boolean changed = withCrumbs.dropCrumbs(problem);
        seams = changed ? Seams.find(layout, features.barriers()) : first;
        bodies = changed ? Bodies.of(layout, seams) : withCrumbs;
        var supports = new Supports(layout, joinedOrEnriched());
        copies = NodeCopies.of(layout, seams.touched(), supports, numbering.firstExtra(), nodeSides);
        inner = new InnerNodes(
                layout, numbering, copies, supports, problem.physics().components());
        inner.splitSegments(seams.touched());
        features.cracks().stream()
                .filter(line -> ofWhole.isEmpty() && !line.releases(problem, layout))
                .forEach(this::requireOpen);
        var bases = new CutBases(layout.mesh(), numbering.order());
        var parts = Parallel.both(
                () -> EnrichedFunctions.enrich(problem, layout, copies, bases, features.attachments()),
                () -> ofWhole.orElseGet(() -> Diagnostics.of(problem, layout, seams, copies)));
        functions = parts.first();
        diagnostics = parts.second();
        owners = layout.cover().clone();
        cutIndices = new int[owners.length];
        Arrays.fill(cutIndices, -1);
        List<Integer> cut = sortCells();

        cut.forEach(cell -> inner.fill(cell, bases.inside(cell), seams.touched().get(cell)));
        cutCells = functions.cutCells(cut, inner, bases);
        extras = Stream.of(
                        copies.nodes().stream()
                                .map(node -> Extra.copy(node, problem.physics().components())),
                        inner.extras().stream(),
                        functions.extras().stream())
                .flatMap(Function.identity())
                .toList();
        tied = findTied();
        for (CrackLine line : features.cracks()) {
            List<Edge> faces = line.alongSides(layout).stream().map(this::edge).toList();
            if (!faces.isEmpty()) released.put(line.crack().name(), faces);
        }
        Stream.of(features.warnings(), functions.warnings(), parts.second().warnings())
                .forEach(warnings::addAll);
        Stream.of(features.cramped(), parts.second().unresolved()).forEach(unresolved::addAll);
    }

    /** An enrichment that declares a jump brings its own functions for it, so its barrier splits no node. */
    private List<Contact> joinedOrEnriched() {
        List<Contact> joined = new ArrayList<>(seams.joined());
        seams.separated().forEach((barrier, contacts) -> {
            if (barrier instanceof DeclaredJump) joined.addAll(contacts);
        });
        return joined;
    }

    private void requireOpen(CrackLine line) {

        List<Contact> faces = seams.separated().getOrDefault(line, List.of());
        if (faces.isEmpty() && line.tips().isEmpty()) {
            throw new InputException(
                    line.crack()
                            + " has no material on both sides: it lies outside the box, along a side that is periodic or not held, or in a void",
                    line.crack());
        }
        if (!line.tips().isEmpty() && faces.stream().noneMatch(copies::differAcross))
            throw TipRoom.tooShort(line.crack());
    }

    /** Files each cell, and lists the cut ones: those with material that are enriched, on a barrier, or shared by several owners. */
    private List<Integer> sortCells() {
        BitSet cut = new BitSet();
        functions.enrichedCells().forEach(cut::set);
        features.barriers().forEach(barrier -> barrier.touched().forEach(cut::set));
        seams.separated().values().stream().flatMap(List::stream).forEach(contact -> {
            cut.set(contact.first().cell());
            cut.set(contact.second().cell());
        });
        layout.crossed().stream().filter(cell -> layout.owners(cell).size() > 1).forEach(cut::set);
        layout.crossed().stream().forEach(cell -> owners[cell] = Collections.max(layout.owners(cell)));
        List<Integer> cells = new ArrayList<>();
        for (int cell : cut.stream().toArray()) {
            addVoidAreas(cell);
            if (layout.material(cell).isEmpty()) continue;
            cutIndices[cell] = cells.size();
            cells.add(cell);
        }
        BitSet mayHaveCopies = (BitSet) seams.examined().clone();
        mayHaveCopies.or(copies.cells());
        for (int cell : mayHaveCopies.stream().toArray()) {
            if (cut.get(cell) || layout.material(cell).isEmpty()) continue;
            List<Integer> own = inner.functionsOn(cell, layout.material(cell).get(0));
            if (Collections.max(own) >= numbering.firstExtra()) plainWithCopies.put(cell, own);
        }
        return cells;
    }

    private void addVoidAreas(int cell) {
        for (PieceShape piece : layout.clipping(cell).pieces()) {
            int owner = layout.owner(cell, piece);
            if (!layout.isVoid(owner)) continue;
            double area = piece.outline().area()
                    * layout.mesh().width(cell)
                    * layout.mesh().width(cell);
            voidAreas.merge(owner, area, Double::sum);
            // An empty cell counts wholly for the void that it is filed under.
            if (layout.material(cell).isEmpty()) voidAreas.merge(owners[cell], -area, Double::sum);
        }
    }

    private Edge edge(Contact.Face face) {
        int piece = cutIndex(face.cell()) < 0 ? 0 : layout.material(face.cell()).indexOf(face.piece());
        return new Edge(face.cell(), piece, face.arc());
    }

    @Override
    public int owner(int cell) {
        return owners[cell];
    }

    @Override
    public int cutIndex(int cell) {
        return cutIndices[cell];
    }

    @Override
    public List<CutCell> cutCells() {
        return cutCells;
    }

    @Override
    public Map<Integer, List<Integer>> plainWithCopies() {
        return plainWithCopies;
    }

    @Override
    public List<Extra> extras() {
        return extras;
    }

    @Override
    public double unseenArea(int owner) {
        return voidAreas.getOrDefault(owner, 0.0);
    }

    @Override
    public List<Edge> edgesAround(int owner) {
        return seams.around(owner).stream().map(this::edge).toList();
    }

    @Override
    public List<Facet> along(Crack crack) {
        CrackLine line = features.cracks().stream()
                .filter(other -> other.crack().name().equals(crack.name()))
                .findFirst()
                .orElseThrow();
        return seams.separated().getOrDefault(line, List.of()).stream()
                .map(line::fromTheRight)
                .map(this::facet)
                .toList();
    }

    @Override
    public List<Facet> interfaceOf(int region) {
        return Outlines.around(layout, region).stream().map(this::facet).toList();
    }

    @Override
    public Map<String, List<Edge>> released() {
        return released;
    }

    @Override
    public List<Facet> tied() {
        return tied;
    }

    private List<Facet> findTied() {
        List<Facet> facets = new ArrayList<>();
        seams.separated().forEach((barrier, contacts) -> {
            if (barrier instanceof Parting parting)
                contacts.stream()
                        .map(parting::fromInside)
                        .map(this::facet)
                        .filter(facet -> facet.inside().hasLength())
                        .forEach(facets::add);
        });
        return facets;
    }

    @Override
    public List<String> notes() {
        return List.copyOf(features.notes());
    }

    private Facet facet(Contact contact) {
        return new Facet(edge(contact.first()), edge(contact.second()));
    }

    @Override
    public List<TipRing> tips() {
        return features.rings();
    }

    @Override
    public int part(int cell, int piece) {
        return bodies.of(cell, piece);
    }

    @Override
    public List<Point> parts() {
        return bodies.points();
    }

    @Override
    public Map<Integer, Point> nodeSides() {
        return nodeSides;
    }

    @Override
    public List<List<Point>> interfaces() {
        return Outlines.of(layout, seams);
    }

    @Override
    public Set<Integer> unresolved() {
        return Collections.unmodifiableSet(unresolved);
    }

    @Override
    public List<Misplaced> misplaced() {
        return diagnostics.misplaced();
    }

    @Override
    public List<String> warnings() {
        return Collections.unmodifiableList(warnings);
    }
}
