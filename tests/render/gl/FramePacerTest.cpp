#include "render/gl/view/FramePacer.h"

#include "tests/support/Checks.h"

#include <random>
#include <set>

namespace claylight::test {
namespace {

constexpr glm::ivec2 fullHd(1920, 1080);

/// A made-up card that draws a mesh whose levels halve, as LiveView would have it do.
struct ModelCard {
    struct Frame {
        bool finished = false;
        size_t primitives = 0;
        QuickPlan plan{};
        double milliseconds = 0;
    };

    double perMillionPrimitives = 1;
    double perMillionSamples = 0.3;
    size_t primitives = 20'000'000;
    glm::ivec2 size = fullHd;
    /// Each time is off by up to this share.
    double jitter = 0;
    double extraOnce = 0;
    FramePacer pacer{RendererKind::Card};
    std::mt19937 random{1};

    double run(PassKind pass, const Workload& work)
    {
        const double exact = double(work.primitives) / 1e6 * perMillionPrimitives
                             + double(work.samples.x) * work.samples.y / 1e6 * perMillionSamples;
        const double off = jitter * (double(random() % 2001) / 1000 - 1);
        const double taken = exact * (1 + off) + std::exchange(extraOnce, 0);
        pacer.record(pass, work, taken);
        return taken;
    }

    double finish()
    {
        const double geometry = run(PassKind::FineGeometry, {size * 2, primitives});
        return geometry + run(PassKind::Effects, {size}) + run(PassKind::FineShading, {size * 2});
    }

    Frame orbit()
    {
        if (pacer.chooseFinished({Workload{size * 2, primitives}, Workload{size}, {size * 2}}))
            return {true, primitives, {size, size}, finish()};
        Frame frame{false, primitives, pacer.chooseQuick(size, size)};
        while (frame.primitives > pacer.primitives())
            frame.primitives /= 2;
        frame.milliseconds = run(PassKind::QuickGeometry, {frame.plan.size, frame.primitives});
        frame.milliseconds += run(PassKind::Effects, {frame.plan.effectsSize});
        frame.milliseconds += run(PassKind::QuickShading, {frame.plan.size});
        return frame;
    }

    Frame settled()
    {
        for (int frame = 0; frame < 20; ++frame)
            orbit();
        return orbit();
    }
};

TEST(FramePacer, TheWholeFrameFitsTheScreensRateAndUsesAFairShareOfIt)
{
    for (const double rate : {30.0, 60.0, 144.0}) {
        ModelCard card{.perMillionPrimitives = 2};
        card.pacer.setFrameRate(rate);
        const ModelCard::Frame frame = card.settled();
        EXPECT_LE(frame.milliseconds, 0.8 * 1000 / rate) << rate;
        EXPECT_GE(frame.milliseconds, 0.35 * 1000 / rate) << rate;
    }
}

TEST(FramePacer, ShadingThatIsSlowLeavesLessForTriangles)
{
    ModelCard quick{.perMillionSamples = 0.05};
    ModelCard slow{.perMillionSamples = 1.5};
    EXPECT_LT(slow.settled().primitives, quick.settled().primitives);
    EXPECT_LE(slow.orbit().milliseconds, 0.8 * 1000 / 60);
}

TEST(FramePacer, AWeakCardOnALargeScreenGivesUpEffectsAndThenPixels)
{
    constexpr glm::ivec2 size(3840, 2160);
    const auto planAt = [&](double speed) {
        return ModelCard{.perMillionSamples = speed, .size = size}.settled().plan;
    };
    EXPECT_EQ(planAt(0.3).effectsSize, size);
    EXPECT_EQ(planAt(0.6).effectsSize, size / 2);
    EXPECT_EQ(planAt(0.6).size, size);
    EXPECT_EQ(planAt(1.2).size, size / 2);
}

TEST(FramePacer, AFastCardIsFoundFastWithoutARest)
{
    EXPECT_TRUE((
        ModelCard{.perMillionPrimitives = 0.1, .perMillionSamples = 0.05, .primitives = 2'000'000}.settled().finished));
}

TEST(FramePacer, OneSlowFrameChangesNothingAndTwoDo)
{
    ModelCard card{.perMillionSamples = 0.1, .primitives = 1'000'000};
    ASSERT_TRUE(card.settled().finished);
    card.extraOnce = 200;
    card.orbit();
    EXPECT_TRUE(card.orbit().finished);
    card.perMillionPrimitives = 50;
    card.orbit();
    card.orbit();
    EXPECT_FALSE(card.orbit().finished);
}

TEST(FramePacer, AHeavierViewIsNotDrawnWholeOnTheStrengthOfALightOne)
{
    ModelCard card{.perMillionSamples = 0.1, .primitives = 100'000};
    ASSERT_TRUE(card.settled().finished);
    card.primitives = 100'000'000;
    EXPECT_FALSE(card.orbit().finished);
}

TEST(FramePacer, NewLooksAreFinishedAtOnceHoweverManyAndHoweverSlowTheGeometry)
{
    ModelCard card{.perMillionPrimitives = 10, .perMillionSamples = 0.25};
    card.finish();
    for (int change = 0; change < 1000; ++change) {
        ASSERT_TRUE(card.pacer.chooseFinished({{}, {}, {fullHd * 2}})) << change;
        ASSERT_NEAR(card.run(PassKind::FineShading, {fullHd * 2}), 2, 0.1);
    }
}

TEST(FramePacer, NoisyTimesDoNotMakeThePictureFlickerAtAnySpeed)
{
    for (int step = 0; step < 200; ++step) {
        const double speed = 0.02 * std::pow(1.03, step);
        ModelCard card{.perMillionPrimitives = speed, .perMillionSamples = speed / 2, .jitter = 0.05};
        card.finish();
        card.settled();
        // Near a limit it may settle late, but it never goes back to a choice that it has left.
        using Choice = std::tuple<bool, size_t, int>;
        std::set<Choice> seen;
        Choice before;
        for (int i = 0; i < 500; ++i) {
            const ModelCard::Frame frame = card.orbit();
            const Choice now(frame.finished, frame.primitives, frame.plan.effectsSize.x);
            ASSERT_TRUE(std::exchange(before, now) == now || seen.insert(now).second) << speed;
        }
    }
}

}  // namespace
}  // namespace claylight::test
