package org.quadxfem.core.internal.measure;

import java.util.List;
import java.util.stream.Stream;
import org.quadxfem.core.InputException;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.space.PlaneSpace;
import org.quadxfem.core.problem.Domain;
import org.quadxfem.core.problem.Region;

/** Finds the facets of a domain that is made of lines. */
public final class DomainFacets {

    private DomainFacets() {}

    /** Each as its sides: the one, or the inside and then the outside. The subject is what to name in a refusal. */
    public static List<List<Cuts.Edge>> of(PlaneSpace space, Domain domain, Object subject) {
        if (!domain.isEdge()) throw new InputException("there are no facets " + domain + ", which is no edge", subject);
        Stream<List<Cuts.Edge>> all = domain.isTwoSided()
                ? twoSided(space, domain, subject).stream().map(Cuts.Facet::sides)
                : new PlaneLocator(space)
                        .edges(domain.sides(), domain.region().map(Region::name), subject).stream()
                                .map(List::of);
        return all.filter(sides -> sides.get(0).hasLength()).toList();
    }

    private static List<Cuts.Facet> twoSided(PlaneSpace space, Domain domain, Object subject) {
        if (domain.crack().isEmpty())
            return space.cuts().interfaceOf(Locator.owner(space, domain.region().orElseThrow(), subject));
        if (space.problem().cracks().stream()
                .noneMatch(crack -> crack.name().equals(domain.crack().get().name())))
            throw new InputException(Locator.name(subject) + " names no crack of this problem", subject);
        if (space.cuts().released().containsKey(domain.crack().get().name()))
            throw new InputException(
                    domain.crack().get()
                            + " lies along a side, where it has one face, so it can't have contact, a term or an integral; model both halves of the body",
                    subject);
        return space.cuts().along(domain.crack().get());
    }
}
