#include "render/gl/RasterGather.h"

#include "render/base/Parallel.h"
#include "render/geometry/shapes/Shapes.h"
#include "render/gl/OffscreenContext.h"
#include "render/gl/Program.h"
#include "render/trace/SamplePattern.h"

#include <QElapsedTimer>

namespace claylight {
namespace {

constexpr int viewSize = 32;
constexpr size_t viewPixels = size_t{viewSize} * viewSize;
/// The tangent of half the field of view, which is 148 degrees: it holds 94 % of the cosine-weighted hemisphere.
constexpr float viewExtent = 3.5f;
/// Views along each side of the buffer.
constexpr int tiles = 8;
constexpr glm::ivec2 bufferSize(tiles* viewSize);
/// A quad's number must be exact in a float.
constexpr size_t mostQuads = size_t{1} << 23;
/// The desktop waits for whatever a card has been given, and the system resets a card that takes seconds over it.
constexpr GLsizei mostQueuedCorners = 3 * 1'000'000;

/// Where ray i is in a view. Odd rows run backwards, so that even and odd rays make a chequerboard.
glm::ivec2 pixelOf(size_t i)
{
    const glm::ivec2 pixel(int(i) % viewSize, int(i) / viewSize);
    return {pixel.y % 2 == 0 ? pixel.x : viewSize - 1 - pixel.x, pixel.y};
}

/// The cosine-weighted share of the hemisphere whose directions have x / z and y / z between 0 and the given values:
/// the form factor of a parallel rectangle.
double shareUpTo(double x, double y)
{
    const double a = std::sqrt(1 + x * x);
    const double b = std::sqrt(1 + y * y);
    return (x / a * std::atan(y / a) + y / b * std::atan(x / b)) / (2 * std::numbers::pi);
}

/// Each pixel's solid angle times its cosine. Border pixels reach to the horizon, making up for what is missed.
std::vector<float> pixelWeights()
{
    const auto edge = [](int i) { return i == 0 ? -1e9 : i == viewSize ? 1e9 : (2.0 * i / viewSize - 1) * viewExtent; };
    std::vector<float> weights;
    for (size_t i = 0; i < viewPixels; ++i) {
        const glm::ivec2 p = pixelOf(i);
        weights.push_back(float(shareUpTo(edge(p.x + 1), edge(p.y + 1)) - shareUpTo(edge(p.x), edge(p.y + 1))
                                - shareUpTo(edge(p.x + 1), edge(p.y)) + shareUpTo(edge(p.x), edge(p.y))));
    }
    return weights;
}

struct VertexView {
    glm::vec3 right;
    glm::vec3 up;
    glm::vec3 forward;
};

/// Each vertex's view has its own turn about the normal, so that the pixel grid leaves noise rather than bands.
VertexView viewOf(const TraceMesh& mesh, size_t vertex, uint32_t seed)
{
    const glm::vec3& normal = mesh.normals[vertex];
    const float angle = 2 * pi * unitFrom(hashOf(uint32_t(vertex) ^ hashOf(seed)));
    const glm::vec3 right =
        tangentOf(normal) * std::cos(angle) + glm::cross(normal, tangentOf(normal)) * std::sin(angle);
    return {right, glm::cross(right, normal), normal};
}

/// Draws views into the tiles of one buffer. It lives on one thread, with its own context.
class ViewPainter {
public:
    explicit ViewPainter(const Progress& progress)
        : m_context(progress)
        , m_program(m_programs.use(GatherShader::variant()))
    {
        m_seen = makeTexture(GL_RGBA32F, bufferSize);
        m_depth = makeTexture(depthFormat, bufferSize);
        m_framebuffer = makeFramebuffer(std::array{m_seen.id()}, m_depth.id());
        gl().glEnable(GL_DEPTH_TEST);
        gl().glClearColor(0, 0, 0, 0);
    }

    static void clear() { gl().glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT); }

    void draw(int tile, const glm::vec3& origin, const VertexView& view)
    {
        const auto turn = holdTurn();
        m_program.set("origin", origin);
        m_program.set("right", view.right / viewExtent);
        m_program.set("up", view.up / viewExtent);
        m_program.set("forward", view.forward);
        gl().glViewport(tile % tiles * viewSize, tile / tiles * viewSize, viewSize, viewSize);
        for (GLsizei first = 0; first < m_cornerCount; first += mostQueuedCorners) {
            const GLsizei count = std::min(m_cornerCount - first, mostQueuedCorners);
            if (m_queuedCorners + count > mostQueuedCorners) {
                gl().glFinish();
                m_queuedCorners = 0;
            }
            gl().glDrawArrays(GL_TRIANGLES, first, count);
            m_queuedCorners += count;
        }
    }

    /// For each pixel: the quad's number plus one (negative from behind), the point on it, and its distance.
    static Buffer<glm::vec4> read()
    {
        Buffer<glm::vec4> pixels(viewPixels * tiles * tiles);
        gl().glReadPixels(0, 0, bufferSize.x, bufferSize.y, GL_RGBA, GL_FLOAT, pixels.data());
        checkGl();
        return pixels;
    }

    void upload(std::span<const glm::vec3> positions, std::span<const Quad> quads)
    {
        Buffer<glm::vec3> corners;
        for (size_t index = 0; index < quads.size(); ++index) {
            const Quad& quad = quads[index];
            for (const int corner : {0, 1, 3, 2, 3, 1}) {
                corners.push_back(positions[quad[corner]]);
                corners.emplace_back(float(index + 1), corner == 1 || corner == 2, corner >= 2);
            }
        }
        m_cornerCount = GLsizei(corners.size() / 2);
        m_corners = makeBuffer(corners.size() * sizeof(glm::vec3), corners.data());
        bindAttribute(0, &m_corners, 3, 2 * sizeof(glm::vec3));
        bindAttribute(1, &m_corners, 3, 2 * sizeof(glm::vec3), sizeof(glm::vec3));
    }

private:
    OffscreenContext m_context;
    Programs m_programs;
    Program& m_program;
    GlObject m_seen;
    GlObject m_depth;
    GlObject m_framebuffer;
    GlObject m_corners;
    GLsizei m_cornerCount = 0;
    GLsizei m_queuedCorners = 0;
};

std::vector<Ray> raysOfTile(const Buffer<glm::vec4>& pixels, int tile, const glm::vec3& origin, const VertexView& view,
                            float reach)
{
    std::vector<Ray> rays(viewPixels);
    for (size_t i = 0; i < viewPixels; ++i) {
        const glm::uvec2 at = pixelOf(i) + glm::ivec2(tile % tiles, tile / tiles) * viewSize;
        const glm::vec4& pixel = pixels[size_t{at.y} * tiles * viewSize + at.x];
        const glm::vec2 slope = ((glm::vec2(pixelOf(i)) + 0.5f) * (2.0f / viewSize) - 1.0f) * viewExtent;
        rays[i] = {origin, glm::normalize(view.forward + view.right * slope.x + view.up * slope.y), reach};
        if (pixel.x != 0 && pixel.w <= reach)
            rays[i] = {origin,
                       rays[i].direction,
                       pixel.w,
                       uint32_t(std::abs(pixel.x)) - 1,
                       {pixel.y, pixel.z},
                       pixel.x < 0 ? Side::Back : Side::Front};
    }
    return rays;
}

}  // namespace

Gather rasterGather(const SamplePoints& from, const GatherSettings& settings)
{
    const uint32_t seed = settings.seed;
    const auto run = [=](const Gather::Receiver& receive, const Progress& progress) {
        const TraceMesh& mesh = from.scene.mesh();
        if (mesh.quads.size() > mostQuads)
            throw Error(Text::tr("This scene has too many faces for the raster method; use rays."));
        ViewPainter painter(progress);
        painter.upload(mesh.positions, mesh.quads);
        for (size_t first = 0; first < mesh.vertexCount(); first += size_t{tiles} * tiles) {
            const size_t count = std::min(mesh.vertexCount() - first, size_t{tiles} * tiles);
            ViewPainter::clear();
            for (size_t vertex = first; vertex < first + count; ++vertex) {
                progress.report(double(vertex) / double(mesh.vertexCount()));
                if (from.states[vertex] != PointState::Idle)
                    painter.draw(int(vertex - first), from.origins[vertex], viewOf(mesh, vertex, seed));
            }
            const Buffer<glm::vec4> pixels = ViewPainter::read();
            parallelBlocks(count, 1, [&](size_t tile, size_t) {
                const size_t vertex = first + tile;
                receive(
                    vertex, vertex + 1,
                    raysOfTile(pixels, int(tile), from.origins[vertex], viewOf(mesh, vertex, seed), settings.reach));
            });
        }
    };
    return {pixelWeights(), 1, run};
}

RasterSpeed measureRasterSpeed(const Progress& progress)
{
    ViewPainter painter(progress);
    constexpr int views = tiles * tiles;
    // Looks up from the top of a ball, since most of a sculpt lies behind any one of its vertices.
    const auto secondsPerView = [&](const Mesh& ball) {
        std::vector<Quad> quads;
        for (size_t i = 0; i < ball.corners.size(); i += 4)
            quads.emplace_back(ball.corners[i], ball.corners[i + 1], ball.corners[i + 2], ball.corners[i + 3]);
        painter.upload(ball.positions, quads);
        const glm::vec3 origin(0, 1, 0);
        const VertexView view{{1, 0, 0}, {0, 0, 1}, {0, 1, 0}};
        double best = infinity;
        // The first round includes compiling the shader.
        for (int round = 0; round < 2; ++round) {
            QElapsedTimer timer;
            timer.start();
            ViewPainter::clear();
            for (int tile = 0; tile < views; ++tile)
                painter.draw(tile, origin, view);
            ViewPainter::read();
            best = std::min(best, double(timer.nsecsElapsed()) / 1e9 / views);
        }
        return best;
    };
    const Mesh dense = makeSphere(28);
    const double perView = secondsPerView(makeSphere(1));
    return {perView, std::max(secondsPerView(dense) - perView, 0.0) / double(dense.triangleCount())};
}

double estimateRasterSeconds(const Scene& scene, float longestEdge, const RasterSpeed& speed)
{
    double views = 0;
    double triangles = 0;
    for (const SceneItem& item : scene.items) {
        const auto own = double(item.model->mesh.triangleCount());
        // A box of the model's size stands in for its area.
        const glm::dvec3 size =
            glm::dvec3(item.model->bounds.size()) / double(longestEdge > 0 ? longestEdge : infinity);
        const double divided = own > 0 ? 8 * (size.x * size.y + size.y * size.z + size.z * size.x) : 0;
        views += std::max(double(item.model->mesh.positions.size()), divided / 2);
        triangles += std::max(own, divided);
    }
    return views * (speed.secondsPerView + triangles * speed.secondsPerTriangle);
}

}  // namespace claylight
