#include "render/gl/passes/GeometryPass.h"

#include <algorithm>
#include <bit>

namespace claylight {
namespace {

Scene withoutPartLooks(Scene scene)
{
    for (SceneItem& item : scene.items) {
        for (PartState& part : item.parts)
            part.look = {};
    }
    return scene;
}

Program& useWireProgram(Programs& programs, const GBuffer& target, const Shot& shot, const GpuMesh& mesh)
{
    Program& program = programs.use(WireShader{.hasSection = shot.inspection.section.has_value()}.variant());
    target.bindForWires();
    gl().glDepthMask(GL_FALSE);
    gl().glEnable(GL_BLEND);
    gl().glBlendEquation(GL_MAX);
    bindAttribute(1, &mesh.wire().spacing, 1);
    program.set("pixelsPerUnit", float(shot.size.y) / (2 * shot.camera.halfHeight() * shot.pixelRatio));
    return program;
}

/// Whether each of a point cloud's balls is surely small enough for the driver to draw as a sprite.
bool ballsFitSprites(const View& view, const Shot& shot, const Batch& batch)
{
    // Off the axis a ball is drawn longer, but not twice as long.
    const float radius = batch.level->pointRadius * shot.inspection.pointScale;
    const Placement placement = worldFromModel(shot.scene, shot.scene.items[batch.item].model->mesh);
    float depth = infinity;
    for (const GpuCluster* entry : batch.clusters)
        depth = std::min(depth, view.nearestDepth(placement.bounds(entry->cluster.bounds)).value_or(0));
    return 4 * radius * view.pixelsPerUnit(depth - radius / view.unit) + 1 <= largestPointSprite();
}

Program& useSurfaceProgram(Programs& programs, const GBuffer& target, const Shot& shot, const Batch& batch)
{
    const View view = target.tile().drawnView();
    const SurfaceShape shape = batch.level->primitive != Primitive::Point ? SurfaceShape::Triangles
                               : ballsFitSprites(view, shot, batch)       ? SurfaceShape::PointSprites
                                                                          : SurfaceShape::PointSquares;
    const ColorSource colors = colorSourceOf(shot.scene.items[batch.item], shot);
    const SurfaceShader shader{.shape = shape,
                               .layout = target.layout(),
                               .lookup = shot.look.lookup,
                               .flatShading = shot.look.flat,
                               .hasSection = shot.inspection.section.has_value()};
    Program& program = programs.use(shader.variant());
    target.bindForSurfaces();
    bindAttribute(1, &batch.mesh->normals(), 3);
    bindAttribute(2, batch.mesh->colors(colors), colors.components());
    gl().glFrontFace(view.mirrored() ? GL_CW : GL_CCW);
    gl().glEnable(GL_PROGRAM_POINT_SIZE);
    program.set("pointRadius", batch.level->pointRadius * shot.inspection.pointScale / view.unit);
    if (shot.inspection.wireframe) {
        gl().glEnable(GL_POLYGON_OFFSET_FILL);
        gl().glPolygonOffset(1.5f, 8);
    }
    return program;
}

/// Parts are numbered through the whole scene.
size_t firstPartNumber(const Scene& scene, size_t item)
{
    size_t number = 0;
    for (size_t earlier = 0; earlier < item; ++earlier)
        number += scene.items[earlier].parts.size();
    return number;
}

void draw(Programs& programs, const GBuffer& target, const Shot& shot, const Batch& batch)
{
    const SceneItem& item = shot.scene.items[batch.item];
    const Primitive primitive = batch.level->primitive;
    const View view = target.tile().drawnView();
    Program& program = primitive == Primitive::Line ? useWireProgram(programs, target, shot, *batch.mesh)
                                                    : useSurfaceProgram(programs, target, shot, batch);
    bindAttribute(0, &batch.mesh->positions(), 3);
    const glm::mat4 viewFromModel = view.viewFromModel(worldFromModel(shot.scene, item.model->mesh));
    program.set(view);
    program.set("viewFromModel", viewFromModel);
    program.set("turn", glm::mat3(viewFromModel) * view.unit);
    gl().glEnable(GL_DEPTH_TEST);
    if (const std::optional<SectionPlane>& section = shot.inspection.section) {
        const glm::vec3 kept = -section->normal * view.axes;
        program.set("sectionPlane", glm::vec4(kept, -glm::dot(kept, view.toView(section->point))));
        if (primitive != Primitive::Point)
            gl().glEnable(GL_CLIP_DISTANCE0);
    }
    const GLenum mode = primitive == Primitive::Triangle ? GL_TRIANGLES
                        : primitive == Primitive::Line   ? GL_LINES
                                                         : GL_POINTS;
    const size_t firstPart = firstPartNumber(shot.scene, batch.item);
    std::vector<GLsizei> counts;
    std::vector<const void*> offsets;
    for (auto next = batch.clusters.begin(); next != batch.clusters.end();) {
        const uint32_t part = (*next)->cluster.part;
        const uint32_t buffer = (*next)->buffer;
        counts.clear();
        offsets.clear();
        for (; next != batch.clusters.end() && (*next)->cluster.part == part && (*next)->buffer == buffer; ++next) {
            counts.push_back(GLsizei((*next)->cluster.count * size_t(primitive)));
            offsets.push_back(std::bit_cast<const void*>(uintptr_t{(*next)->offset}));
        }
        program.set("partTint", item.parts[part].tint);
        program.set("partSelected", float(item.parts[part].selected && shot.inspection.outlineSelection));
        program.set("partNumber", glm::vec2((firstPart + part) & 0xffff, (firstPart + part) >> 16) / 65535.0f);
        gl().glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, batch.level->buffers[buffer].id());
        gl().glMultiDrawElements(mode, counts.data(), GL_UNSIGNED_INT, offsets.data(), GLsizei(counts.size()));
    }
    gl().glBlendEquation(GL_FUNC_ADD);
}

/// Draws the normals, the parts' numbers and the depths immediately.
GBuffer drawNow(Programs& programs, Shot shot, const View& view, const GpuMeshes& meshes, size_t budget)
{
    shot.inspection.wireframe = false;
    GBuffer buffer;
    buffer.begin(Tile(view), {.hasParts = true});
    for (const Batch& batch : chooseDraws(shot, view, meshes, budget).batches)
        draw(programs, buffer, shot, batch);
    return buffer;
}

/// As in shaders/gbuffer.glsl.
glm::vec3 decodeNormal(const glm::vec2& stored)
{
    const glm::vec2 xy = stored * 2.0f - 1.0f;
    const float z = 1 - std::abs(xy.x) - std::abs(xy.y);
    return glm::normalize(glm::vec3(xy - glm::sign(xy) * std::max(-z, 0.0f), z));
}

}  // namespace

bool sameGeometry(const Shot& a, const Shot& b)
{
    const GBufferLayout layout = layoutFor(a);
    Inspection aids = a.inspection;
    aids.silhouette = b.inspection.silhouette;
    return a.camera == b.camera && a.size == b.size && a.pixelRatio == b.pixelRatio && aids == b.inspection
           && a.look.flat == b.look.flat && a.look.materials == b.look.materials && layout == layoutFor(b)
           && (!layout.hasLookups || a.look.lookup == b.look.lookup)
           && (a.look.show == Show::Matcap) == (b.look.show == Show::Matcap)
           && (a.look.show == Show::Lit) == (b.look.show == Show::Lit)
           && withoutPartLooks(a.scene) == withoutPartLooks(b.scene);
}

void queueGeometry(Steps& steps, Programs& programs, GBuffer& target, const Shot& shot, const Tile& tile,
                   const DrawList& list, size_t primitivesPerStep)
{
    const auto kept = std::make_shared<const Shot>(shot);
    steps.add([&target, tile, layout = layoutFor(shot)] { target.begin(tile, layout); });
    std::vector<Batch> slices;
    size_t primitives = 0;
    const auto endStep = [&] {
        steps.add([&programs, &target, kept, own = std::exchange(slices, {})] {
            for (const Batch& slice : own)
                draw(programs, target, *kept, slice);
        });
        primitives = 0;
    };
    for (const Batch& batch : list.batches) {
        for (auto next = batch.clusters.begin(); next != batch.clusters.end();) {
            if (primitives >= primitivesPerStep)
                endStep();
            Batch& slice = slices.emplace_back(Batch{batch.item, batch.mesh, batch.level, {}, 0});
            do {
                slice.clusters.push_back(*next);
                primitives += (*next)->cluster.count;
            } while (++next != batch.clusters.end() && primitives < primitivesPerStep);
        }
    }
    if (!slices.empty())
        endStep();
}

std::optional<SurfaceHit> pickSurface(Programs& programs, const Shot& shot, const GpuMeshes& meshes,
                                      const glm::vec2& pixel, size_t budget)
{
    // Not one pixel: clipping every nearby triangle to so small a window would cost precision.
    constexpr int side = 9;
    const View view = viewOf(shot, meshes).tile(pixel - side / 2.0f, {side, side});
    const auto turn = holdTurn();
    const GBuffer buffer = drawNow(programs, shot, view, meshes, budget);
    const auto read = [&](GBuffer::Channel channel) {
        std::array<uint16_t, 2> texel{};
        buffer.bindForReading(channel);
        gl().glReadPixels(side / 2, side / 2, 1, 1, GL_RG, GL_UNSIGNED_SHORT, texel.data());
        return texel;
    };
    const std::array normal = read(GBuffer::Channel::Normals);
    const std::array part = read(GBuffer::Channel::Parts);
    float depth = 1;
    gl().glReadPixels(side / 2, side / 2, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    checkGl();
    if (normal[0] == 0)
        return std::nullopt;
    SurfaceHit hit{view.worldAt(glm::vec2(side / 2.0f), view.depthOf(depth)), 0, part[0] | size_t{part[1]} << 16};
    while (hit.part >= shot.scene.items.at(hit.item).parts.size())
        hit.part -= shot.scene.items[hit.item++].parts.size();
    return hit;
}

Image drawNormals(Programs& programs, const Shot& shot, const GpuMeshes& meshes, size_t budget)
{
    const auto turn = holdTurn();
    const GBuffer buffer = drawNow(programs, shot, viewOf(shot, meshes), meshes, budget);
    buffer.bindForReading(GBuffer::Channel::Normals);
    Image image(shot.size.x, shot.size.y);
    for (int row = 0; row < image.height; ++row)
        gl().glReadPixels(0, image.height - 1 - row, image.width, 1, GL_RGBA, GL_FLOAT, &image.at(0, row));
    checkGl();
    for (glm::vec4& pixel : image.pixels)
        pixel = pixel.x > 0 ? glm::vec4(decodeNormal(pixel), 1) : glm::vec4(0);
    return image;
}

}  // namespace claylight
