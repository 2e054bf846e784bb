#include "render/gl/mesh/GpuMesh.h"

#include "render/gl/QueueBuffer.h"
#include "render/image/Color.h"
#include "render/scene/Surfaces.h"

#include <algorithm>

namespace claylight {
namespace {

constexpr size_t verticesPerStep = 131072;

/// Sends one step's worth of `valueOf(vertex)`, from `first` on and up to `count`.
template <typename ValueOf>
void sendPiece(const GlObject& buffer, size_t first, size_t count, const ValueOf& valueOf)
{
    using Value = decltype(valueOf(first));
    Buffer<Value> piece(std::min(verticesPerStep, count - first));
    for (size_t i = 0; i < piece.size(); ++i)
        piece[i] = valueOf(first + i);
    sendValues<Value>(buffer, first, piece);
}

/// Queues a buffer of `count` values that begins with `values`, which must outlive the steps.
template <typename T>
void queueArray(Steps& steps, GlObject& buffer, std::span<const T> values, size_t count)
{
    queueBuffer(steps, count * sizeof(T), [&buffer](GlObject made) { buffer = std::move(made); });
    for (size_t first = 0; first < values.size(); first += verticesPerStep) {
        const std::span<const T> piece = values.subspan(first, std::min(verticesPerStep, values.size() - first));
        steps.add([&buffer, first, piece] { sendValues(buffer, first, piece); });
    }
}

/// Soft and far apart in hue, and fixed by the name so that it survives a reload.
glm::vec3 polygroupColor(const QString& name)
{
    uint32_t hash = 0;
    for (const QChar letter : name)
        hash = hash * 31 + letter.unicode();
    const auto hue = float(glm::fract(double(hash) * std::numbers::phi));
    const glm::vec3 wave = glm::cos(2 * pi * (hue + glm::vec3(0, 1.0f / 3, 2.0f / 3)));
    return linearFromSrgb(glm::min(0.8f + 0.24f * wave, 1.0f));
}

glm::vec3 colorOf(const SplitMesh& display, const ColorSource& source, size_t vertex)
{
    const Mesh& mesh = display.model->mesh;
    switch (source.kind) {
    case ColorKind::Mixed:
        return (*source.mixed)[display.source(vertex)];
    case ColorKind::Paint:
        return mesh.paint[display.source(vertex)];
    case ColorKind::Faces:
        return mesh.faceColors[display.faces[vertex]];
    case ColorKind::Polygroups:
        if (const uint32_t group = mesh.runOfFace(display.faces[vertex]).group; group != noIndex)
            return polygroupColor(mesh.groups[group]);
        break;
    case ColorKind::None:
    case ColorKind::White:
        break;
    }
    return glm::vec3(1);
}

}  // namespace

ColorSource colorSourceOf(const SceneItem& item, const Shot& shot)
{
    const Mesh& mesh = item.model->mesh;
    if (shot.inspection.polygroups && mesh.groups.size() > 1 && mesh.faceCount() > 0)
        return {ColorKind::Polygroups, nullptr};
    if (shot.look.show == Show::Matcap)
        return {};
    const bool materials = shot.look.materials && !mesh.materials.empty() && !(item.mixed && item.content.albedo);
    if (item.mixed)
        return {ColorKind::Mixed, item.mixed, materials, shot.look.show == Show::Lit ? item.openSky : nullptr};
    if (mesh.hasColors())
        return {mesh.paint.empty() ? ColorKind::Faces : ColorKind::Paint, nullptr, materials};
    return {materials ? ColorKind::White : ColorKind::None, nullptr, materials};
}

GpuMesh::GpuMesh(SplitMeshPtr mesh, const std::vector<LevelPtr>& levels)
    : m_mesh(std::move(mesh))
{
    const size_t count = m_mesh->vertexCount();
    queueArray<glm::vec3>(m_needed, m_positions, std::span(m_mesh->model->mesh.positions).first(m_mesh->originals),
                          count);
    for (size_t first = m_mesh->originals; first < count; first += verticesPerStep) {
        m_needed.add([this, first, count] {
            sendPiece(m_positions, first, count, [this](size_t vertex) { return m_mesh->position(vertex); });
        });
    }
    if (!m_mesh->isPointCloud())
        queueArray(m_needed, m_normals, m_mesh->normals().first(count), count);
    std::vector<GpuLevelPtr> sent;
    for (size_t index = 0; index < levels.size(); ++index)
        sent.push_back(queueLevel(m_mesh, levels, index, m_needed));
    m_needed.add([this, sent] { m_levels = sent; });
}

void GpuMesh::setLevels(const std::vector<LevelPtr>& levels)
{
    std::vector<GpuLevelPtr> sent;
    for (size_t index = 1; index < levels.size(); ++index)
        sent.push_back(queueLevel(m_mesh, levels, index, m_optional));
    if (!sent.empty()) {
        m_optional.add([this, sent] {
            m_levels = sent;
            m_hasFullLevel = false;
        });
    }
    sent.insert(sent.begin(), queueLevel(m_mesh, levels, 0, m_optional));
    m_optional.add([this, sent] {
        m_levels = sent;
        m_hasFullLevel = true;
    });
}

void GpuMesh::setWire(const WirePtr& wire)
{
    queueArray<float>(m_needed, m_wire.spacing, wire->spacing, wire->spacing.size());
    const GpuLevelPtr lines = queueLevel(m_mesh, std::array{LevelPtr(wire, &wire->lines)}, 0, m_needed);
    m_needed.add([this, wire, lines] {
        m_wire.lines = lines;
        m_wire.widest = wire->widest;
    });
}

void GpuMesh::useColors(const std::vector<ColorSource>& sources)
{
    std::erase_if(m_colors,
                  [&](const Colors& kept) { return std::ranges::find(sources, kept.source) == sources.end(); });
    for (const ColorSource& source : sources) {
        if (source.kind != ColorKind::None && !colors(source))
            queueColors(m_colors.emplace_back(Colors{source, std::make_shared<GlObject>()}));
    }
}

void GpuMesh::queueColors(const Colors& colors)
{
    // Colours that are replaced before they have arrived are not sent.
    const std::weak_ptr<GlObject> wanted = colors.buffer;
    const size_t count = m_mesh->vertexCount();
    queueBuffer(m_needed, count * sizeof(float) * size_t(colors.source.components()), [wanted](GlObject made) {
        if (const auto buffer = wanted.lock())
            *buffer = std::move(made);
    });
    const auto albedo = std::make_shared<std::optional<VertexAlbedo>>();
    for (size_t first = 0; first < count; first += verticesPerStep) {
        m_needed.add([this, wanted, albedo, source = colors.source, first, count] {
            const auto buffer = wanted.lock();
            if (!buffer)
                return;
            if (source.materials && !*albedo)
                albedo->emplace(
                    SceneItem{m_mesh->model, std::vector<PartState>(m_mesh->model->mesh.parts.size()), nullptr});
            const auto colorAt = [&](size_t vertex) {
                return colorOf(*m_mesh, source, vertex)
                       * (*albedo ? (*albedo)->factorAt(m_mesh->source(vertex)) : glm::vec3(1));
            };
            if (!source.openSky)
                return sendPiece(*buffer, first, count, colorAt);
            sendPiece(*buffer, first, count, [&](size_t vertex) {
                return glm::vec4(colorAt(vertex), (*source.openSky)[m_mesh->source(vertex)]);
            });
        });
    }
}

const GlObject* GpuMesh::colors(const ColorSource& source) const
{
    const auto found = std::ranges::find(m_colors, source, &Colors::source);
    return found == m_colors.end() ? nullptr : found->buffer.get();
}

void GpuMesh::upload(QDeadlineTimer deadline)
{
    m_needed.run(deadline);
    try {
        if (m_needed.empty() && !deadline.hasExpired())
            m_optional.run(deadline);
    } catch (const GpuOutOfMemory&) {
        // With no room for more levels, the present ones go on serving.
        m_optional.clear();
        if (!m_hasFullLevel) {
            m_needed.add([] {});
            throw;
        }
    }
}

}  // namespace claylight
