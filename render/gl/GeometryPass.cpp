#include "render/gl/GeometryPass.h"

#include <algorithm>
#include <array>
#include <bit>

namespace claylight {
namespace {

using ShotPtr = std::shared_ptr<const Shot>;

/// A flat face has one normal, so there is nothing to interpolate.
bool looksUpPerVertex(const Look& look)
{
    return look.perVertex && !look.flat;
}

bool needsColors(const Shot& shot)
{
    // See shaders/gbuffer.glsl.
    if (looksUpPerVertex(shot.look) && hasPartLooks(shot.scene))
        return true;
    return std::ranges::any_of(shot.scene.items, [&](const SceneItem& item) {
        return colorSourceOf(item, shot).kind != ColorKind::None
               || std::ranges::any_of(item.parts, [](const PartState& part) { return part.tint != glm::vec3(1); });
    });
}

bool needsMarks(const Shot& shot)
{
    const Inspection& aids = shot.inspection;
    return aids.wireframe || aids.section || (aids.outlineSelection && hasSelection(shot.scene));
}

Scene withoutPartLooks(Scene scene)
{
    for (SceneItem& item : scene.items) {
        for (PartState& part : item.parts)
            part.look = {};
    }
    return scene;
}

void attach(GlObject& texture, GLenum slot, GLenum format, glm::ivec2 size, bool wanted)
{
    if (!wanted)
        texture = {};
    else if (!texture)
        texture = makeTexture(format, size);
    gl().glFramebufferTexture2D(GL_FRAMEBUFFER, slot, GL_TEXTURE_2D, texture.id(), 0);
}

void bindForSurfaces(const GBuffer& target)
{
    target.normals.bind();
    const std::array<GLenum, 3> slots{GL_COLOR_ATTACHMENT0, GLenum(target.colors ? GL_COLOR_ATTACHMENT1 : GL_NONE),
                                      GLenum(target.marks ? GL_COLOR_ATTACHMENT2 : GL_NONE)};
    gl().glDrawBuffers(3, slots.data());
}

void resize(GBuffer& target, const Shot& shot, const View& view)
{
    if (target.normals.size != view.size || target.perVertex != looksUpPerVertex(shot.look))
        target = {};
    target.view = view;
    target.perVertex = looksUpPerVertex(shot.look);
    target.normals.resize(GL_RGBA16, view.size);
}

void attachTheRest(GBuffer& target, const Shot& shot)
{
    const View& view = target.view;
    target.normals.bind();
    attach(target.depth, GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT32F, view.size, true);
    attach(target.colors, GL_COLOR_ATTACHMENT1, target.perVertex ? GL_RGBA32F : GL_RGBA16F, view.size,
           needsColors(shot));
    attach(target.marks, GL_COLOR_ATTACHMENT2, GL_RGBA8, view.size, needsMarks(shot));
}

void clear(const GBuffer& target)
{
    bindForSurfaces(target);
    gl().glDisable(GL_SCISSOR_TEST);
    gl().glDepthMask(GL_TRUE);
    gl().glClearColor(0, 0, 0, 0);
    gl().glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

Program& useWireProgram(Programs& programs, const Shot& shot, const GpuMesh& mesh)
{
    Program& program = programs.use("wire.vert", "wire.frag");
    const std::array<GLenum, 1> slots{GL_COLOR_ATTACHMENT2};
    gl().glDrawBuffers(1, slots.data());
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
    const bool points = batch.level->primitive == Primitive::Point;
    const ColorSource colors = colorSourceOf(shot.scene.items[batch.item], shot);
    const GpuShifts::Shift* shift = batch.mesh->shift(colors);
    Program& program = programs.use(points ? "points.vert" : "surface.vert", points ? "points.frag" : "surface.frag",
                                    {{"vertexLookup", target.perVertex ? int(shot.look.lookup) : -1},
                                     {"flatShading", shot.look.flat},
                                     {"hasColors", shift ? 2 : bool(target.colors)},
                                     {"hasSection", shot.inspection.section.has_value()}},
                                    points && !ballsFitSprites(target.view, shot, batch) ? "points.geom" : "");
    bindAttribute(1, &batch.mesh->normals(), 3);
    bindAttribute(2, batch.mesh->colors(colors), 3);
    bindAttribute(3, shift ? &shift->groups->buffer : nullptr, 1);
    if (shift)
        program.set("shifts", shift->texture);
    gl().glFrontFace(target.view.mirrored() ? GL_CW : GL_CCW);
    gl().glEnable(GL_PROGRAM_POINT_SIZE);
    program.set("pointRadius", batch.level->pointRadius * shot.inspection.pointScale / target.view.unit);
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
    const View& view = target.view;
    bindForSurfaces(target);
    Program& program = primitive == Primitive::Line ? useWireProgram(programs, shot, *batch.mesh)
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

/// Draws at once, with part numbers in place of lookups, and leaves the normals bound for reading.
GBuffer drawNow(Programs& programs, Shot& shot, const View& view, const GpuMeshes& meshes, size_t budget)
{
    shot.look.perVertex = false;
    shot.inspection.wireframe = false;
    GBuffer buffer;
    Steps steps;
    queueGeometry(steps, programs, buffer, shot, view, chooseDraws(shot, view, meshes, budget));
    steps.run();
    gl().glReadBuffer(GL_COLOR_ATTACHMENT0);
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
    const auto vertexLookup = [](const Look& look) { return looksUpPerVertex(look) ? int(look.lookup) : -1; };
    Inspection aids = a.inspection;
    aids.silhouette = b.inspection.silhouette;
    return a.camera == b.camera && a.size == b.size && a.pixelRatio == b.pixelRatio && aids == b.inspection
           && a.look.flat == b.look.flat && a.look.materials == b.look.materials
           && vertexLookup(a.look) == vertexLookup(b.look)
           && (a.look.show == Show::Matcap) == (b.look.show == Show::Matcap) && needsColors(a) == needsColors(b)
           && withoutPartLooks(a.scene) == withoutPartLooks(b.scene);
}

void queueGeometry(Steps& steps, Programs& programs, GBuffer& target, const Shot& shot, const View& view,
                   const DrawList& list, size_t primitivesPerStep)
{
    const ShotPtr kept = std::make_shared<const Shot>(shot);
    // Apart, since a software renderer spends tens of milliseconds on each new texture.
    steps.add([&target, kept, view] { resize(target, *kept, view); });
    steps.add([&target, kept] { attachTheRest(target, *kept); });
    steps.add([&target] { clear(target); });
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

std::optional<SurfaceHit> pickSurface(Programs& programs, Shot shot, const GpuMeshes& meshes, const glm::vec2& pixel,
                                      size_t budget)
{
    // Not one pixel: clipping every nearby triangle to so small a window would cost precision.
    constexpr int side = 9;
    const View view = viewOf(shot, meshes).tile(pixel - side / 2.0f, {side, side});
    const GBuffer buffer = drawNow(programs, shot, view, meshes, budget);
    std::array<uint16_t, 4> texel{};
    float depth = 1;
    gl().glReadPixels(side / 2, side / 2, 1, 1, GL_RGBA, GL_UNSIGNED_SHORT, texel.data());
    gl().glReadPixels(side / 2, side / 2, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    if (texel[0] == 0)
        return std::nullopt;
    SurfaceHit hit{view.worldAt(glm::vec2(side / 2.0f), view.depthOf(depth)), 0, texel[2] | size_t{texel[3]} << 16};
    while (hit.part >= shot.scene.items.at(hit.item).parts.size())
        hit.part -= shot.scene.items[hit.item++].parts.size();
    return hit;
}

Image drawNormals(Programs& programs, Shot shot, const GpuMeshes& meshes, size_t budget)
{
    const GBuffer buffer = drawNow(programs, shot, viewOf(shot, meshes), meshes, budget);
    Image image(shot.size.x, shot.size.y);
    for (int row = 0; row < image.height; ++row)
        gl().glReadPixels(0, image.height - 1 - row, image.width, 1, GL_RGBA, GL_FLOAT, &image.at(0, row));
    for (glm::vec4& pixel : image.pixels)
        pixel = pixel.x > 0 ? glm::vec4(decodeNormal(pixel), 1) : glm::vec4(0);
    return image;
}

}  // namespace claylight
