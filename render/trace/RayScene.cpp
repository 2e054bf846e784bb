#include "render/trace/RayScene.h"

#include "render/base/Error.h"
#include "render/trace/SamplePattern.h"

#if CLAYLIGHT_EMBREE_VERSION == 3
#include <embree3/rtcore.h>
#else
#include <embree4/rtcore.h>
#endif

#include <algorithm>
#include <array>
#include <bit>

namespace claylight {
namespace {

constexpr size_t packetSize = 16;

struct Packet {
    RTCRayHit16 rays;
    alignas(64) std::array<int, packetSize> valid;
    std::array<Ray*, packetSize> sources;
};

void load(Packet& packet, size_t lane, Ray& ray)
{
    RTCRay16& rays = packet.rays.ray;
    rays.org_x[lane] = ray.origin.x;
    rays.org_y[lane] = ray.origin.y;
    rays.org_z[lane] = ray.origin.z;
    rays.dir_x[lane] = ray.direction.x;
    rays.dir_y[lane] = ray.direction.y;
    rays.dir_z[lane] = ray.direction.z;
    rays.tnear[lane] = 0;
    rays.tfar[lane] = ray.distance;
    rays.mask[lane] = ~0U;
    packet.rays.hit.geomID[lane] = RTC_INVALID_GEOMETRY_ID;
    packet.sources[lane] = &ray;
}

/// Calls rtcIntersect16 or rtcOccluded16, which take their options in another place since Embree 4.
template <typename Query, typename Rays>
void tracePacket(Query query, const Packet& packet, RTCScene scene, Rays* rays)
{
#if CLAYLIGHT_EMBREE_VERSION == 3
    RTCIntersectContext context;
    rtcInitIntersectContext(&context);
    query(packet.valid.data(), scene, &context, rays);
#else
    query(packet.valid.data(), scene, rays, nullptr);
#endif
}

/// Readies the lanes whose hit is on something clear to go on from there, and returns whether there are any. A half
/// clear face stops half of the rays, chosen by their direction.
bool passClearHits(const TraceMesh& mesh, Packet& packet)
{
    RTCRay16& rays = packet.rays.ray;
    RTCHit16& hits = packet.rays.hit;
    for (size_t lane = 0; lane < packetSize; ++lane) {
        if (std::exchange(packet.valid[lane], 0) == 0 || hits.geomID[lane] == RTC_INVALID_GEOMETRY_ID)
            continue;
        const uint32_t quad = hits.primID[lane];
        const Patch& patch = mesh.patchOf(quad);
        const uint32_t hash = hashOf(hashOf(hashOf(quad) ^ std::bit_cast<uint32_t>(rays.dir_x[lane]))
                                     ^ std::bit_cast<uint32_t>(hits.u[lane]));
        if (!patch.opacity
            || patch.opacity->opacityAt(mesh.textureUv(patch, quad, {hits.u[lane], hits.v[lane]})) > unitFrom(hash))
            continue;
        packet.valid[lane] = -1;
        rays.tnear[lane] = rays.tfar[lane] * 1.00001f + 1e-9f;
        rays.tfar[lane] = packet.sources[lane]->distance;
        hits.geomID[lane] = RTC_INVALID_GEOMETRY_ID;
    }
    return std::ranges::count(packet.valid, -1) > 0;
}

/// Packs the rays that have a distance, and calls `trace(packet, count)` for each packet.
template <typename Trace>
void inPackets(std::span<Ray> rays, const Trace& trace)
{
    Packet packet{};
    for (size_t next = 0; next < rays.size();) {
        size_t count = 0;
        for (; next < rays.size() && count < packetSize; ++next) {
            rays[next].quad = noIndex;
            if (rays[next].distance > 0)
                load(packet, count++, rays[next]);
        }
        for (size_t lane = 0; lane < packetSize; ++lane)
            packet.valid[lane] = lane < count ? -1 : 0;
        if (count > 0)
            trace(packet, count);
    }
}

void throwIfFailed(RTCDevice device, const Progress& progress)
{
    const RTCError error = rtcGetDeviceError(device);
    progress.check();
    if (error == RTC_ERROR_OUT_OF_MEMORY)
        throw std::bad_alloc();
    if (error != RTC_ERROR_NONE)
        throw Error(Text::tr("The ray tracer could not start (Embree error %1)").arg(int(error)));
}

bool reportBuild(void* pointer, double fraction)
{
    // No exception may cross Embree, so the caller throws it again afterwards.
    try {
        static_cast<const Progress*>(pointer)->report(fraction);
        return true;
    } catch (const Cancelled&) {
        return false;
    }
}

}  // namespace

template <typename Handle>
using EmbreeHandle = std::unique_ptr<std::remove_pointer_t<Handle>, void (*)(Handle)>;

struct RayScene::Embree {
    EmbreeHandle<RTCDevice> device{nullptr, rtcReleaseDevice};
    EmbreeHandle<RTCScene> scene{nullptr, rtcReleaseScene};
};

RayScene::RayScene(TraceMesh mesh, Tracing tracing, const Progress& progress, Tree tree)
    : m_mesh(std::move(mesh))
    , m_hasCutOuts(std::ranges::any_of(m_mesh.patches, [](const Patch& patch) { return patch.opacity != nullptr; }))
    , m_embree(std::make_unique<Embree>())
{
    m_embree->device.reset(rtcNewDevice("frequency_level=simd512"));
    RTCDevice device = m_embree->device.get();
    if (!device)
        throwIfFailed(nullptr, progress);
    m_embree->scene.reset(rtcNewScene(device));
    RTCScene scene = m_embree->scene.get();
    rtcSetSceneFlags(scene, (tracing == Tracing::Watertight ? RTC_SCENE_FLAG_ROBUST : RTC_SCENE_FLAG_NONE)
                                | (tree == Tree::Small ? RTC_SCENE_FLAG_COMPACT : RTC_SCENE_FLAG_NONE));
    const RTCBuildQuality quality = tree == Tree::Quick ? RTC_BUILD_QUALITY_LOW : RTC_BUILD_QUALITY_MEDIUM;
    rtcSetSceneBuildQuality(scene, quality);
    if (!m_mesh.quads.empty()) {
        const EmbreeHandle<RTCGeometry> geometry(rtcNewGeometry(device, RTC_GEOMETRY_TYPE_QUAD), rtcReleaseGeometry);
        rtcSetSharedGeometryBuffer(geometry.get(), RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3,
                                   m_mesh.positions.data(), 0, sizeof(glm::vec3), m_mesh.positions.size());
        rtcSetSharedGeometryBuffer(geometry.get(), RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT4, m_mesh.quads.data(), 0,
                                   sizeof(Quad), m_mesh.quads.size());
        rtcSetGeometryBuildQuality(geometry.get(), quality);
        rtcCommitGeometry(geometry.get());
        rtcAttachGeometry(scene, geometry.get());
    }
    Progress monitored = progress;
    rtcSetSceneProgressMonitorFunction(scene, reportBuild, &monitored);
    rtcCommitScene(scene);
    throwIfFailed(device, progress);
}

RayScene::~RayScene() = default;

void RayScene::intersect(std::span<Ray> rays) const
{
    inPackets(rays, [&](Packet& packet, size_t count) {
        do {
            tracePacket(rtcIntersect16, packet, m_embree->scene.get(), &packet.rays);
        } while (m_hasCutOuts && passClearHits(m_mesh, packet));
        const RTCHit16& hits = packet.rays.hit;
        for (size_t lane = 0; lane < count; ++lane) {
            if (hits.geomID[lane] == RTC_INVALID_GEOMETRY_ID)
                continue;
            Ray& ray = *packet.sources[lane];
            ray.distance = packet.rays.ray.tfar[lane];
            ray.quad = hits.primID[lane];
            ray.uv = {hits.u[lane], hits.v[lane]};
            const glm::vec3 facing(hits.Ng_x[lane], hits.Ng_y[lane], hits.Ng_z[lane]);
            ray.side = glm::dot(ray.direction, facing) > 0 ? Side::Back : Side::Front;
        }
    });
}

std::vector<uint32_t> RayScene::quadsNear(const glm::vec3& point, float radius) const
{
    std::vector<uint32_t> quads;
    visitNear(point, radius, [&](uint32_t quad) {
        quads.push_back(quad);
        return radius;
    });
    std::ranges::sort(quads);
    return quads;
}

void RayScene::visitNear(const glm::vec3& point, float radius, const std::function<float(uint32_t)>& visit) const
{
    RTCPointQuery query{point.x, point.y, point.z, 0, radius};
    RTCPointQueryContext context;
    rtcInitPointQueryContext(&context);
    const auto* visitor = &visit;
    const auto call = [](RTCPointQueryFunctionArguments* found) {
        const float wanted = (**static_cast<decltype(visitor)*>(found->userPtr))(found->primID);
        return wanted < std::exchange(found->query->radius, wanted);
    };
    rtcPointQuery(m_embree->scene.get(), &query, &context, call, &visitor);
}

void RayScene::occlude(std::span<Ray> rays) const
{
    if (m_hasCutOuts) {
        std::vector<Ray> traced(rays.begin(), rays.end());
        intersect(traced);
        for (size_t i = 0; i < rays.size(); ++i)
            rays[i].quad = traced[i].quad;
        return;
    }
    inPackets(rays, [&](Packet& packet, size_t count) {
        tracePacket(rtcOccluded16, packet, m_embree->scene.get(), &packet.rays.ray);
        for (size_t lane = 0; lane < count; ++lane)
            packet.sources[lane]->quad = packet.rays.ray.tfar[lane] < 0 ? 0 : noIndex;
    });
}

}  // namespace claylight
