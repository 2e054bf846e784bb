#include "app/Document.h"

#include "render/geometry/shapes/Shapes.h"
#include "render/project/Flips.h"
#include "render/project/PartEdits.h"
#include "tests/support/Looks.h"
#include "tests/support/Paths.h"
#include "tests/support/Projects.h"
#include "tests/support/Window.h"

#include <random>

namespace claylight::test {
namespace {

/// Random edits, undos, saves and reopenings, beside a plain list of what each step should give.
class RandomWork {
public:
    explicit RandomWork(unsigned seed)
        : m_random(seed)
    {
        Project project = openFiles({m_scratch.write("a.obj", floorAndLid), "sample:blob:48"}).project;
        project.lighting = skyAndSun();
        m_document.open(project, {});
        m_states = {project};
    }

    void act()
    {
        const size_t what = below(14);
        if (what < 9)
            edit(what);
        else if (what < 11 && m_at > 0)
            m_document.history().undo(), --m_at;
        else if (what == 11 && m_at + 1 < m_states.size())
            m_document.undoStack().redo(), ++m_at;
        else if (what == 12)
            save();
        else if (what == 13 && m_saved)
            reopen();
    }

    void check() const
    {
        ASSERT_TRUE(m_document.project() == m_states[m_at]);
        const Scene expected = coloredScene(m_states[m_at]);
        for (size_t index = 0; index < expected.items.size(); ++index) {
            const SceneItem& item = m_document.scene().items.at(index);
            ASSERT_EQ(item.model, expected.items[index].model);
            ASSERT_TRUE(std::ranges::equal(item.colors(), expected.items[index].colors()));
            ASSERT_TRUE(!item.mixed || item.mixed->size() == item.model->mesh.positions.size());
        }
        if (m_saved && !m_document.isModified()) {
            ASSERT_TRUE(sameProject(m_document.project(), *m_saved));
        }
    }

private:
    size_t below(size_t count) { return m_random() % count; }

    void change(Project& project, size_t what)
    {
        const LayerId some = project.layers.empty() ? LayerId{} : project.layers[below(project.layers.size())].id;
        const float value = float(1 + below(100)) / 64;
        if (what < 2 && project.layers.size() < 4) {
            project.bakeShape.channel = below(3) == 0 ? ColorChannel::Green : ColorChannel::Rgb;
            bakeInto(project, what == 0 ? BakeMode::Occlusion : BakeMode::Illumination, below(3) == 0 ? 1.1f : 0);
        } else if (what == 2) {
            showLayer(project, below(4) == 0 ? LayerId{} : some);
        } else if (what == 3) {
            removeLayer(project, some);
        } else if (ColorLayer* layer = project.layer(some); what == 4 && layer) {
            layer->mix = {{{true, {1, value, 1}, value}}, below(2)};
        } else if (what == 5) {
            flipParts(project, {{0, below(2)}});
        } else if (what == 6) {
            const PartState state{below(2) == 0, false, false, glm::vec3(value), glm::vec3(float(below(2)))};
            editParts(project, {{0, 1}}, [&](PartState& part) { part = state; });
        } else if (what == 7) {
            project.lighting.lights[0].color.r = project.material.roughness = value / 2;
        } else {
            project.look.exposure = value;
        }
    }

    void edit(size_t what)
    {
        Project after = m_states[m_at];
        change(after, what);
        m_document.edit("Step", [&](Project& project) { project = after; });
        if (after == m_states[m_at])
            return;
        m_states.resize(++m_at);
        m_states.push_back(after);
    }

    void save()
    {
        const Project& project = m_document.project();
        m_document.markSaved(m_path, project, saveProject(m_path, project, {}, {}, m_document.source().revision));
        m_saved = m_document.project();
        ASSERT_FALSE(m_document.isModified());
    }

    void reopen()
    {
        const Opened opened = openFiles({m_path});
        ASSERT_TRUE(sameProject(opened.project, *m_saved));
        ASSERT_THAT(opened.warnings, testing::IsEmpty());
        m_document.open(opened.project, {.path = m_path, .revision = opened.revision});
        m_states = {opened.project};
        m_at = 0;
    }

    std::mt19937 m_random;
    Scratch m_scratch;
    QString m_path = m_scratch.path("a.claylight");
    Document m_document;
    std::vector<Project> m_states;
    size_t m_at = 0;
    std::optional<Project> m_saved;
};

TEST(Document, RandomEditsUndosSavesAndReopeningsLoseNothing)
{
    for (unsigned seed = 1; seed <= 12; ++seed) {
        RandomWork work(seed);
        for (int step = 0; step < 80; ++step) {
            SCOPED_TRACE(testing::Message() << "seed " << seed << ", step " << step);
            work.act();
            work.check();
            ASSERT_FALSE(HasFailure());
        }
    }
}

TEST(Document, MixerEditsKeepNoColoursAndALargeLayerFollowsInTheBackground)
{
    Jobs jobs;
    Document document(nullptr, &jobs);
    document.openScene(sceneOf(makeGrid({-1, 0, 1}, {2, 0, 0}, {0, 0, -2}, 500)));
    document.edit("Bake", [](Project& project) {
        project.lighting = skyAndSun();
        project.bake.effort.bounces = 0;
        project.bake.unpainted = Unpainted::Material;
        project.bakeShape = {};
        bakeInto(project, BakeMode::Illumination);
    });
    std::vector<std::weak_ptr<const Buffer<glm::vec4>>> shown;
    const auto colorOnceMixed = [&] {
        EXPECT_TRUE(document.mixer().isMixing());
        EXPECT_TRUE(eventually([&] { return jobs.running().empty(); }));
        shown.push_back(document.scene().items[0].mixed);
        return document.scene().items[0].colors()[0].r;
    };
    EXPECT_NEAR(colorOnceMixed(), 0.75, 1e-3);
    for (int level = 2; level <= 10; ++level) {
        document.edit("Mix", [&](Project& project) {
            project.layers[0].mix.groups = {{}, {.strength = float(level)}};
        });
        EXPECT_NEAR(colorOnceMixed(), 0.25 + 0.5 * level, 1e-2);
    }
    EXPECT_EQ(std::ranges::count_if(shown, [](const auto& colors) { return !colors.expired(); }), 1);
    document.undoStack().setIndex(1);
    EXPECT_NEAR(colorOnceMixed(), 0.75, 1e-3);
}

TEST(Document, TheOldestStepsGoWhenWhatTheyKeepPassesTheBudget)
{
    Document document;
    document.openScene(sceneOf(makeSphere(30)));
    // Each flip keeps a mesh of 5,400 quads: 216 kB with its normals, and 130 kB of triangles.
    document.history().setBudget(1'200'000);
    const auto flip = [&] { document.edit("Flip", [](Project& project) { flipParts(project, {{0, 0}}); }); };
    flip();
    const std::weak_ptr<const Model> early = document.scene().items[0].model;
    for (int step = 0; step < 9; ++step)
        flip();
    EXPECT_EQ(document.undoStack().count(), 3);
    EXPECT_TRUE(early.expired());
    document.undoStack().setIndex(0);
    EXPECT_THAT(document.scene().items[0].model->flippedParts, testing::ElementsAre(0));

    document.history().setBudget(0);
    flip();
    flip();
    EXPECT_EQ(document.undoStack().count(), 1) << "the latest step always stays";
}

TEST(Document, UndoLeavesWhatWasChangedWithoutAStep)
{
    Document document;
    document.edit("Light", [](Project& project) { project.lighting = skyAndSun(); });
    document.amend([](Project& project) { project.bake.ground = true; });
    document.history().undo();
    EXPECT_TRUE(document.project().lighting.lights.empty());
    EXPECT_TRUE(document.project().bake.ground);
}

TEST(Document, PreviewsLieOverEachOtherByOwnerAndNeverReachTheProject)
{
    Document document;
    document.setLook(plainLook({1, 0, 0}));
    const Project before = document.project();
    const QObject page;
    const QObject library;
    const MatcapPtr green = plainLook({0, 1, 0}).matcap;
    const MatcapPtr blue = plainLook({0, 0, 1}).matcap;
    document.preview(&page, {.matcap = blue});
    document.preview(&library, {.matcap = blue});
    document.preview(&page, {.matcap = green});
    EXPECT_EQ(document.shownLook().matcap, blue);
    document.preview(&library, {});
    EXPECT_EQ(document.shownLook().matcap, green);
    EXPECT_TRUE(document.project() == before);
}

}  // namespace
}  // namespace claylight::test
