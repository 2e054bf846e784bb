#include "render/matcap/BallFinder.h"

#include "render/matcap/CircleFit.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

namespace claylight {
namespace {

/// How far inside a sharp outline a bilinear sample must stay, in pixels.
constexpr float sharpRim = 2;

/// A range of an image's columns, seen roughly as the eye does: gamma-encoded, and blank where transparent.
struct Frame {
    const Image& image;
    float left;
    glm::vec2 size;
    bool encoded = true;

    /// The length that stands for a pixel, so that large images cost no more than usual ones.
    float step() const { return std::max(1.0f, std::min(size.x, size.y) / 512); }
    glm::vec4 at(const glm::vec2& point) const
    {
        const float x = left + std::clamp(point.x, 0.5f, std::max(size.x - 0.5f, 0.5f));
        const glm::vec4 pixel = image.sample({x / float(image.width), point.y / size.y});
        const glm::vec3 color = glm::min(glm::vec3(pixel), 1.5f);
        return {(encoded ? glm::sqrt(color + 0.004f) : color) * pixel.a, pixel.a};
    }
};

/// In a frame's pixels.
struct Ellipse {
    glm::vec2 center;
    glm::vec2 radius;

    float shortRadius() const { return std::min(radius.x, radius.y); }
};

float difference(const glm::vec4& a, const glm::vec4& b)
{
    const glm::vec4 off = glm::abs(a - b);
    return std::max({off.r, off.g, off.b, off.a});
}

/// What tells the ball from the backdrop along a line.
struct Contrast {
    float threshold;
    /// Compares neighbours, which suits a shaded backdrop; otherwise with the border, which suits a soft edge.
    bool local;
};

/// Where lines that come in from the four sides first leave the backdrop.
std::vector<glm::vec2> outlinePoints(const Frame& frame, const Contrast& contrast)
{
    constexpr int linesPerSide = 48;
    std::vector<glm::vec2> points;
    for (int line = 0; line < 4 * linesPerSide; ++line) {
        const int axis = line & 1;
        const bool backwards = (line & 2) != 0;
        const int across = line / 4;
        glm::vec2 point;
        point[1 - axis] = std::floor((float(across) + 0.5f) / linesPerSide * frame.size[1 - axis]) + 0.5f;
        // Starts inside the border, which is often a line of another colour.
        point[axis] = backwards ? frame.size[axis] - 1.5f * frame.step() : 1.5f * frame.step();
        glm::vec2 stride(0);
        stride[axis] = backwards ? -frame.step() : frame.step();
        glm::vec4 reference = frame.at(point);
        glm::vec4 previous = reference;
        for (int left = int(0.75f * frame.size[axis] / frame.step()); left > 0; --left) {
            point += stride;
            const glm::vec4 here = frame.at(point);
            if (difference(here, reference) > contrast.threshold) {
                points.push_back(point - 0.5f * stride);
                break;
            }
            if (contrast.local)
                reference = std::exchange(previous, here);
        }
    }
    return points;
}

/// The outermost round outline: a circle, or a circle stretched along with the frame.
std::optional<Ellipse> findOutline(const Frame& frame)
{
    const float side = std::min(frame.size.x, frame.size.y);
    std::vector<glm::vec2> stretches{glm::vec2(1)};
    if (frame.size.x != frame.size.y)
        stretches.push_back(frame.size / side);

    std::optional<Ellipse> best;
    float bestCoverage = 0.4f;
    for (const Contrast& contrast : {Contrast{0.012f, false}, Contrast{0.05f, false}, Contrast{0.035f, true}}) {
        const std::vector<glm::vec2> outline = outlinePoints(frame, contrast);
        for (const glm::vec2& stretch : stretches) {
            std::vector<glm::vec2> points = outline;
            for (glm::vec2& point : points)
                point /= stretch;
            const CircleFit fit = fitCircle(points, {frame.size / stretch, 0.15f * side, 0.6f + 0.003f * side});
            // A later, less sensitive threshold has to give clearly better coverage.
            if (fit.coverage > bestCoverage) {
                best = Ellipse{fit.center * stretch, fit.radius * stretch};
                bestCoverage = fit.coverage + 0.1f;
            }
        }
        if (bestCoverage > 1)
            break;
    }
    return best;
}

/// How fast the picture changes on the way out from a centre, averaged all round.
class RadialChange {
public:
    RadialChange(const Frame& frame, const Ellipse& ellipse)
        : m_stride(0.5f * frame.step() / ellipse.shortRadius())
        , m_change(size_t((outermost - innermost) / m_stride) + 1)
    {
        constexpr size_t rays = 96;
        constexpr size_t counted = 84;
        std::array<glm::vec2, rays> outwards{};
        std::array<glm::vec4, rays> previous{};
        for (size_t ray = 0; ray < rays; ++ray) {
            const float angle = (float(ray) + 0.5f) * 2 * pi / rays;
            outwards[ray] = glm::vec2(std::cos(angle), std::sin(angle)) * ellipse.radius;
            previous[ray] = frame.at(ellipse.center + outwards[ray] * (innermost - m_stride / 2));
        }
        for (int i = 0; i < count(); ++i) {
            std::array<float, rays> changes{};
            for (size_t ray = 0; ray < rays; ++ray) {
                const glm::vec4 here = frame.at(ellipse.center + outwards[ray] * (radius(i) + m_stride / 2));
                changes[ray] = difference(here, std::exchange(previous[ray], here));
            }
            // The largest are left out, so that a caption or a highlight does not pass for an outline.
            std::nth_element(changes.begin(), changes.begin() + counted, changes.end());
            m_change[size_t(i)] = std::accumulate(changes.begin(), changes.begin() + counted, 0.0f) / counted;
        }
    }

    int count() const { return int(m_change.size()); }
    /// The change over half a step.
    float operator[](int index) const { return m_change[size_t(std::clamp(index, 0, count() - 1))]; }
    /// As a fraction of the ellipse's radius.
    float radius(int index) const { return innermost + float(index) * m_stride; }
    int index(float radius) const { return std::clamp(int((radius - innermost) / m_stride), 0, count() - 1); }
    /// The last index from `start`, going by `direction`, before the change falls to `level`.
    int reach(int start, int direction, float level) const
    {
        int at = start;
        while (at + direction >= 0 && at + direction < count() && (*this)[at + direction] > level)
            at += direction;
        return at;
    }
    /// The outermost peak between two radii that is not dwarfed by another.
    int outerPeak(float from, float to) const
    {
        const float highest = *std::max_element(m_change.begin() + index(from), m_change.begin() + index(to) + 1);
        int at = index(to);
        while (at > index(from) && ((*this)[at] < 0.3f * highest || (*this)[at - 1] > (*this)[at]))
            --at;
        return at;
    }

private:
    static constexpr float innermost = 0.6f;
    static constexpr float outermost = 1.15f;

    float m_stride;
    std::vector<float> m_change;
};

/// The radii of an edge, as fractions of the radius of the ellipse that it was measured on.
struct Edge {
    float middle;
    float clean;
    /// The edge stands out from the shading inside it.
    bool distinct;
};

/// The step from ball to backdrop between two radii, if there is one rather than only shading.
std::optional<Edge> findEdge(const Frame& frame, const Ellipse& ellipse, float from, float to)
{
    const RadialChange change(frame, ellipse);
    const int peak = change.outerPeak(from, to);
    const float height = change[peak];
    const int inner = change.reach(peak, -1, height / 2);
    const int outer = change.reach(peak, 1, height / 2);
    const float width = change.radius(outer) - change.radius(inner);
    const float pixel = frame.step() / ellipse.shortRadius();
    if (height * float(outer - inner + 1) < 0.005f || width > 0.11f + 2 * pixel)
        return std::nullopt;

    // A soft edge dies away on the inside. Where the change goes on, it is the ball's own shading, which must stay.
    const float middle = (change.radius(inner) + change.radius(outer)) / 2;
    const float tail = change.radius(change.reach(inner, -1, height / 8));
    const bool diesAway = change.radius(inner) - tail <= std::max(2 * width - 2 * pixel, width);
    const float clean = diesAway ? tail - width / 4 - pixel / 2 : change.radius(inner) - width;
    return Edge{middle, std::min(clean, middle - sharpRim * pixel), diesAway || width < 3 * pixel};
}

/// Where a ball ends that fades into its backdrop more widely than an edge does. Shading also changes towards the rim,
/// but it does not stop changing all at once on the inside.
std::optional<Edge> findFade(Frame frame, const Ellipse& outline)
{
    const float pixel = frame.step() / outline.shortRadius();
    std::optional<Edge> found;
    for (const bool encoded : {true, false}) {
        frame.encoded = encoded;
        const RadialChange change(frame, outline);
        const int peak = change.outerPeak(0.7f, 1);
        const int inner = change.reach(peak, -1, change[peak] / 2);
        const int outer = change.reach(peak, 1, change[peak] / 2);
        const int tail = change.reach(inner, -1, change[peak] / 4);
        const float end = change.radius(tail);
        const bool stops = tail > 0 && inner - tail <= (outer - inner) / 2 + 2;
        if (stops && change[peak] * float(outer - inner) > 0.1f && (!found || end < found->middle))
            found = Edge{end, end - sharpRim * pixel - float(inner - tail) * pixel / 2, true};
    }
    return found;
}

/// An edge that was blurred in linear light looks sharper than it is against black.
float cleanInLinearLight(Frame frame, const Ellipse& outline)
{
    frame.encoded = false;
    const std::optional<Edge> edge = findEdge(frame, outline, 0.93f, 1.01f);
    return edge && edge->distinct ? edge->clean : infinity;
}

FoundBall inImage(const Frame& frame, const Ellipse& ellipse, float clean)
{
    const glm::vec2 size(frame.image.width, frame.image.height);
    return {{(ellipse.center + glm::vec2(frame.left, 0)) / size, ellipse.radius / size}, clean};
}

Ellipse filling(const Frame& frame)
{
    return {frame.size / 2.0f, frame.size / 2.0f};
}

/// Whether the corners are one colour or an even gradient, as a backdrop is and an extended rim is not.
bool hasPlainCorners(const Frame& frame)
{
    // In an even gradient, any two opposite points have the same mean.
    std::vector<glm::vec4> means;
    for (const glm::vec2& inset : {glm::vec2(0.02f, 0.28f), {0.02f, 0.12f}, {0.12f, 0.02f}, {0.28f, 0.02f}}) {
        for (const glm::vec2& point : {inset, glm::vec2(1 - inset.x, inset.y)})
            means.push_back((frame.at(point * frame.size) + frame.at((1.0f - point) * frame.size)) / 2.0f);
    }
    return std::ranges::any_of(means, [&](const glm::vec4& usual) {
        return std::ranges::count_if(means, [&](const glm::vec4& mean) { return difference(mean, usual) < 0.01f; })
               >= 7;
    });
}

/// A ball that touches the frame on all sides.
std::optional<FoundBall> findFillingBall(const Frame& frame, const Ellipse& ellipse)
{
    const float pixel = frame.step() / ellipse.shortRadius();
    const std::optional<Edge> edge = findEdge(frame, ellipse, 0.985f - pixel, 1.005f + pixel);
    if (!edge || edge->middle < 0.98f - pixel || edge->clean < 0.96f - 3 * pixel)
        return std::nullopt;
    const bool trusted = edge->distinct && hasPlainCorners(frame);
    return inImage(frame, ellipse, trusted ? std::min(edge->clean, 1 - pixel) : 1 - sharpRim * pixel);
}

std::optional<FoundBall> findOneBall(const Frame& frame)
{
    if (std::min(frame.size.x, frame.size.y) < 16)
        return std::nullopt;
    const Ellipse whole = filling(frame);
    std::optional<FoundBall> filled = findFillingBall(frame, whole);
    if (!filled && frame.size.x != frame.size.y)
        filled = findFillingBall(frame, {whole.center, glm::vec2(whole.shortRadius())});
    const std::optional<Ellipse> outline = findOutline(frame);
    // A circle well inside a ball is part of its shading.
    if (!outline || (filled && outline->shortRadius() < 0.93f * whole.shortRadius()))
        return filled;

    const float pixel = frame.step() / outline->shortRadius();
    const float share = outline->shortRadius() / whole.shortRadius();
    std::optional<Edge> edge = findEdge(frame, *outline, 0.86f, 1 + 3 * pixel);
    if (!(edge && edge->distinct) && share > 0.6f && hasPlainCorners(frame)) {
        if (const std::optional<Edge> fade = findFade(frame, *outline))
            edge = fade;
    }
    // A circle near the frame is part of the ball's shading, unless it stands out against a backdrop.
    if (!edge || (!edge->distinct && share > 0.95f)
        || (share > 0.88f && !hasPlainCorners(frame) && frame.size.x == frame.size.y))
        return filled;
    const Ellipse ball{outline->center, outline->radius * edge->middle};
    const glm::vec2 gap = glm::abs(ball.center - whole.center) + whole.radius - ball.radius;
    if (std::max(gap.x, gap.y) > frame.step() + 0.004f * whole.shortRadius())
        return inImage(frame, ball, std::min(edge->clean, cleanInLinearLight(frame, *outline)) / edge->middle);
    // Within the error of the fit the ball fills the frame, or overflows it, and its pixels can stay where they are.
    const float clean = edge->clean * outline->shortRadius() - glm::distance(ball.center, whole.center);
    return inImage(frame, whole, std::min(clean, whole.shortRadius() - sharpRim) / whole.shortRadius());
}

/// The mean difference between two columns.
float columnDifference(const Frame& frame, float first, float second)
{
    constexpr int rows = 64;
    float sum = 0;
    for (int row = 0; row < rows; ++row) {
        const float y = (float(row) + 0.5f) / rows * frame.size.y;
        sum += difference(frame.at({first, y}), frame.at({second, y}));
    }
    return sum / rows;
}

bool isBlank(const Frame& frame)
{
    return columnDifference(frame, 0.5f, 0.3f * frame.size.x) + columnDifference(frame, 0.5f, 0.5f * frame.size.x)
               + columnDifference(frame, 0.5f, 0.7f * frame.size.x)
           < 0.003f;
}

std::optional<BallLayout> findPair(const Frame& whole)
{
    const glm::vec2 half(std::floor(whole.size.x / 2), whole.size.y);
    const Frame left{whole.image, 0, half};
    const Frame right{whole.image, whole.size.x - half.x, half};
    const std::optional<FoundBall> first = findOneBall(left);
    const std::optional<FoundBall> second = findOneBall(right);
    // Two balls that are extended to their corners show only by the seam between them.
    const float seam = columnDifference(whole, half.x - 1.5f, half.x + 1.5f);
    const bool hasSeam = seam > 0.01f + 4 * columnDifference(whole, half.x - 5.5f, half.x - 2.5f);
    if (!first && !second && !hasSeam)
        return std::nullopt;
    if (!first && !hasSeam && isBlank(left))
        return BallLayout{*second, std::nullopt};

    // A ball without an outline, such as highlights on black, lies where its partner does.
    const auto moved = [&](FoundBall found, float direction) {
        found.ball.center.x += direction * right.left / whole.size.x;
        return found;
    };
    const FoundBall unmarked = inImage(left, filling(left), 1 - 1 / half.y);
    BallLayout layout{first ? *first : second ? moved(*second, -1) : unmarked, second};
    if (!second && (hasSeam || !isBlank(right)))
        layout.second = moved(layout.first, 1);
    return layout;
}

}  // namespace

BallLayout findBalls(const Image& image)
{
    const Frame whole{image, 0, {image.width, image.height}};
    const std::optional<FoundBall> single = findOneBall(whole);
    const bool central = single && std::abs(single->ball.center.x - 0.5f) < single->ball.radius.x / 2;
    if (!central && image.height >= 16 && std::abs(whole.size.x / whole.size.y - 2) < 0.1f) {
        if (const std::optional<BallLayout> pair = findPair(whole))
            return *pair;
    }
    return {single.value_or(FoundBall{}), std::nullopt};
}

FoundBall ballAsGiven(const Image& image, const Ball& ball)
{
    const float pixels = std::min(ball.radius.x * float(image.width), ball.radius.y * float(image.height));
    return {ball, std::max(0.5f, 1 - sharpRim / pixels)};
}

}  // namespace claylight
