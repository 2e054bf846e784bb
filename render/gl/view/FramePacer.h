#pragma once

#include "render/base/Math.h"

#include <array>
#include <optional>

namespace claylight {

enum class RendererKind { Card, Software };
enum class PassKind { QuickGeometry, FineGeometry, Effects, QuickShading, FineShading };

inline double pixelArea(glm::ivec2 size)
{
    return double(size.x) * double(size.y);
}

/// What one pass has to do.
struct Workload {
    glm::ivec2 samples{1};
    size_t primitives = 0;
};

/// The passes that a finished picture still needs.
struct FineWork {
    std::optional<Workload> geometry;
    std::optional<Workload> effects;
    Workload shading;
};

/// How to draw a picture that is not finished.
struct QuickPlan {
    glm::ivec2 size;
    /// Never larger than the effects' size at rest.
    glm::ivec2 effectsSize;
};

/// Shares one frame's time among its passes, from what they have been taking. One slow frame changes nothing, since it
/// may be a shader being compiled, and a choice is raised only with room to spare, so the picture does not flicker
/// between two. It knows nothing of OpenGL. Times are in milliseconds.
class FramePacer {
public:
    explicit FramePacer(RendererKind renderer);

    /// How many frames a second are wanted; 60 until it is set.
    void setFrameRate(double rate);
    void record(PassKind pass, const Workload& work, double milliseconds);

    /// Whether to draw the finished picture at once.
    bool chooseFinished(const FineWork& work);
    /// Whether the finished picture would fit with no more primitives than have been measured. It spares counting them.
    bool mayFinish(const FineWork& work) const;
    /// `effectsSize` is the effects' size at rest, if the shot has effects.
    QuickPlan chooseQuick(glm::ivec2 size, std::optional<glm::ivec2> effectsSize);
    /// How many primitives fit into the rest of a quick frame.
    size_t primitives() const { return m_primitives; }
    /// How many samples can be shaded between two looks at the mouse.
    size_t samplesPerSlice() const;

private:
    /// The last two times of one pass, of which the better counts.
    class Timings {
    public:
        explicit Timings(double perSample = infinity);
        void add(const Workload& work, double milliseconds);
        /// Predicts the time of a pass whose cost is proportional to its samples.
        double inProportion(glm::ivec2 samples) const;
        /// Gives an upper limit on the time of a pass that may be bound by either its samples or its primitives.
        double atMost(const Workload& work) const;

    private:
        std::array<std::pair<Workload, double>, 2> m_last;
    };

    enum class Resolution { Full, HalfEffects, Half };

    double quickFrame() const;
    void adaptPrimitives(size_t drawn, double milliseconds);

    RendererKind m_renderer;
    /// The time for one frame of the screen, less the window system's share.
    double m_screenFrame = 0;
    Timings m_geometry;
    Timings m_effects;
    Timings m_quickShading;
    Timings m_fineShading;
    bool m_finishing = false;
    Resolution m_resolution = Resolution::Full;
    /// What the last plan leaves for geometry.
    double m_geometryShare = 0;
    bool m_overran = false;
    size_t m_primitives = 150'000;
};

}  // namespace claylight
