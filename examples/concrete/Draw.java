import java.awt.geom.*;
import java.awt.image.*;
import java.io.*;
import java.util.*;
import javax.imageio.*;

/**
 * Draws a section through concrete that repeats both ways: stones in grey 200, pores in 0, and paste in 110.
 * Run it as {@code java Draw.java FILE [ACROSS UP]}; a larger picture has more stones of the same size.
 */
public class Draw {
    /** A stone or a pore, with the circle round it that keeps the others away. */
    record Grain(double x, double y, double radius) {}

    public static void main(String[] args) throws IOException {
        int across = args.length > 2 ? Integer.parseInt(args[1]) : 600;
        int up = args.length > 2 ? Integer.parseInt(args[2]) : 450;
        var image = new BufferedImage(across, up, BufferedImage.TYPE_BYTE_GRAY);
        Arrays.fill(((DataBufferByte) image.getRaster().getDataBuffer()).getData(), (byte) 110);
        var random = new Random(7);
        List<Grain> grains = new ArrayList<>();
        // From the largest down, as a sieve sorts them; the last are the pores.
        double[][] sieves = {{48, 12}, {28, 40}, {14, 150}, {7, 60}};
        for (double[] sieve : sieves) {
            double wanted = grains.size() + sieve[1] * across * up / (600 * 450);
            for (int tries = 0; tries < 30 * wanted && grains.size() < wanted; tries++) {
                var grain = new Grain(
                        random.nextDouble(across), random.nextDouble(up), sieve[0] * random.nextDouble(0.7, 1.1));
                if (grains.stream().anyMatch(other -> touch(grain, other, across, up))) continue;
                grains.add(grain);
                boolean isPore = sieve == sieves[sieves.length - 1];
                paint(image.getRaster(), outline(grain, isPore ? 24 : random.nextInt(6, 10), random), isPore ? 0 : 200);
            }
        }
        ImageIO.write(image, "png", new File(args[0]));
    }

    static boolean touch(Grain a, Grain b, int across, int up) {
        double dx = Math.min(Math.abs(a.x - b.x), across - Math.abs(a.x - b.x));
        double dy = Math.min(Math.abs(a.y - b.y), up - Math.abs(a.y - b.y));
        return dx * dx + dy * dy < (a.radius + b.radius + 1) * (a.radius + b.radius + 1);
    }

    static Path2D outline(Grain grain, int corners, Random random) {
        var path = new Path2D.Double();
        double turn = random.nextDouble();
        for (int k = 0; k < corners; k++) {
            double angle = 2 * Math.PI * (turn + (k + random.nextDouble(0.6)) / corners);
            double x = grain.x + grain.radius * StrictMath.cos(angle);
            double y = grain.y + grain.radius * StrictMath.sin(angle);
            if (k == 0) path.moveTo(x, y);
            else path.lineTo(x, y);
        }
        return path;
    }

    static void paint(WritableRaster raster, Path2D outline, int grey) {
        var box = outline.getBounds();
        for (int j = box.y; j < box.y + box.height; j++) {
            for (int i = box.x; i < box.x + box.width; i++) {
                if (outline.contains(i + 0.5, j + 0.5))
                    raster.setSample(
                            Math.floorMod(i, raster.getWidth()), Math.floorMod(j, raster.getHeight()), 0, grey);
            }
        }
    }
}
