/** Quadtrees over a grid of roots, and the meshes of their leaves. Nothing here knows of finite elements. */
@NullMarked
package org.quadxfem.mesh;

import org.jspecify.annotations.NullMarked;
