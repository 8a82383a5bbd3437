package org.quadxfem.studies.cases.internal.schema;

import java.util.List;
import java.util.Optional;
import org.quadxfem.studies.cases.internal.reader.Draft;
import org.quadxfem.studies.cases.internal.reader.EntryReader;
import org.quadxfem.studies.cases.internal.reader.Section;
import org.quadxfem.studies.cases.internal.toml.Entry;
import org.quadxfem.studies.image.Image;
import org.quadxfem.studies.image.Scan;

/** {@code [image]}: the picture that regions are chosen from. */
final class ImageSection implements Section {
    @Override
    public List<String> keys() {
        return List.of("image");
    }

    @Override
    public void read(Entry root, EntryReader reader, Draft draft) {
        root.find("image")
                .ifPresent(table -> reader.check(table, () -> {
                    var unused = reader.hasOnly(table, List.of("file", "pixel", "smooth"));
                    double smooth = reader.optional(table, "smooth", entry -> {
                                double pixels = reader.number(entry);
                                if (pixels < 0) throw entry.fault("must not be negative");
                                return pixels;
                            })
                            .orElse(0.0);
                    Optional<Image> image = reader.required(
                            table, "file", entry -> Image.read(draft.folder().resolve(entry.text())));
                    image.ifPresent(read -> read.warnings().forEach(draft::warn));
                    if (image.filter(read -> read.pages() > 1).isPresent()) {
                        reader.enterSpace();
                        Scan scan = Scan.of(image.get());
                        draft.setScan(reader.optional(table, "pixel", entry -> sized(scan, entry, reader))
                                .orElse(scan));
                        if (smooth > 0)
                            throw table.get("smooth").fault("works in the plane alone, and not in three dimensions");
                        return;
                    }
                    image.map(read -> reader.optional(table, "pixel", entry -> sized(read, entry, reader))
                                    .orElse(read))
                            .ifPresent(sized -> draft.setImage(sized, smooth));
                }));
    }

    private static Image sized(Image image, Entry pixel, EntryReader reader) {
        if (pixel.isList() && pixel.list().size() == 3)
            throw pixel.fault("has a depth, but the image has one page, so the case is plane; give [width, height]");
        List<Entry> sizes = pixel.isList() ? reader.tuple(pixel, "width", "height") : List.of(pixel, pixel);
        return image.withPixel(reader.positive(sizes.get(0)), reader.positive(sizes.get(1)));
    }

    private static Scan sized(Scan scan, Entry pixel, EntryReader reader) {
        List<Entry> sizes =
                pixel.isList() ? reader.tuple(pixel, "width", "height", "depth") : List.of(pixel, pixel, pixel);
        return scan.withVoxel(
                reader.positive(sizes.get(0)), reader.positive(sizes.get(1)), reader.positive(sizes.get(2)));
    }
}
