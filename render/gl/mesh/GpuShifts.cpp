#include "render/gl/mesh/GpuShifts.h"

#include "render/base/Parallel.h"
#include "render/gl/QueueBuffer.h"
#include "render/scene/Surfaces.h"

namespace claylight {
namespace {

std::shared_ptr<GpuShifts::Groups> queueGroups(const SplitMeshPtr& mesh, std::shared_ptr<const VertexGroups> source,
                                               Steps& steps)
{
    constexpr size_t mostInStep = 524'288;
    const auto groups = std::make_shared<GpuShifts::Groups>(GpuShifts::Groups{std::move(source)});
    queueBuffer(steps, mesh->vertexCount() * sizeof(float),
                [groups](GlObject made) { groups->buffer = std::move(made); });
    for (size_t first = 0; first < mesh->vertexCount(); first += mostInStep) {
        steps.add([mesh, groups, first] {
            Buffer<float> piece(std::min(size_t{mostInStep}, mesh->vertexCount() - first));
            for (size_t i = 0; i < piece.size(); ++i)
                piece[i] = float(groups->source->ofVertices[mesh->source(first + i)]);
            sendValues<float>(groups->buffer, first, piece);
        });
    }
    return groups;
}

void sendShift(const SplitMesh& mesh, GpuShifts::Shift& shift)
{
    GpuShifts::Groups& groups = *shift.groups;
    if (shift.source.materials && groups.factors.empty()) {
        const VertexAlbedo albedo(
            SceneItem{mesh.model, std::vector<PartState>(mesh.model->mesh.parts.size()), nullptr});
        for (const uint32_t leader : groups.source->leaders)
            groups.factors.push_back(albedo.factorAt(leader));
    }
    const Buffer<glm::vec4>& amounts = shift.source.shift->amounts;
    const size_t rows = blockCount(amounts.size() + 1, GpuShifts::groupsInRow);
    Buffer<glm::vec4> texels(rows * GpuShifts::groupsInRow, glm::vec4(0, 0, 0, 1));
    for (size_t i = 0; i < amounts.size(); ++i)
        texels[i] = shift.source.materials ? amounts[i] * glm::vec4(groups.factors[i], 1) : amounts[i];
    shift.texture = makeTexture(GL_RGBA32F, glm::ivec2(GpuShifts::groupsInRow, rows), GL_NEAREST, texels.data());
}

}  // namespace

void GpuShifts::use(const SplitMeshPtr& mesh, const std::vector<ShiftSource>& sources, Steps& steps)
{
    for (const ShiftSource& source : sources) {
        if (std::ranges::any_of(m_shifts, [&](const auto& kept) { return kept->source == source; }))
            continue;
        const auto alike =
            std::ranges::find(m_shifts, source.shift->groups, [](const auto& kept) { return kept->groups->source; });
        const auto shift = std::make_shared<Shift>(
            Shift{source, alike == m_shifts.end() ? queueGroups(mesh, source.shift->groups, steps) : (*alike)->groups});
        m_shifts.push_back(shift);
        steps.add([mesh, wanted = std::weak_ptr(shift)] {
            if (const auto still = wanted.lock())
                sendShift(*mesh, *still);
        });
    }
    std::erase_if(m_shifts, [&](const auto& kept) { return std::ranges::count(sources, kept->source) == 0; });
}

const GpuShifts::Shift* GpuShifts::find(const ShiftSource& source) const
{
    const auto found = std::ranges::find(m_shifts, source, &Shift::source);
    return found == m_shifts.end() || !(*found)->texture ? nullptr : found->get();
}

}  // namespace claylight
