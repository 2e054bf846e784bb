#include "app/bake/BakeStudio.h"
#include "app/bake/VertexBaker.h"
#include "tests/support/Bakes.h"
#include "tests/support/Window.h"

#include <QAction>
#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QListWidget>
#include <QPushButton>
#include <QToolButton>

namespace claylight::test {
namespace {

const QByteArray blueFloor = "v -1 0 -1 0 0 1\nv -1 0 1 0 0 1\nv 1 0 1 0 0 1\nv 1 0 -1 0 0 1\nf 1 2 3 4\n";

/// The floor's occlusion is 1, and its curvature 0.5.
class LayersWindow : public WindowTest {
protected:
    void SetUp() override
    {
        WindowTest::SetUp();
        open({floor});
    }

    glm::vec3 color() { return document().scene().items.at(0).colors()[0]; }
    QListWidget& stack() { return control<QListWidget>("Layer stack"); }

    void bake(BakeMode mode)
    {
        BakeSettings settings;
        settings.mode = mode;
        settings.effort.samples = 16;
        workbench().findChild<VertexBaker*>()->setSettings(settings);
        action("Bake Now").trigger();
        settle();
    }

    void choose(const QString& box, const QString& text)
    {
        auto& list = control<QComboBox>(box);
        list.setCurrentText(text);
        ASSERT_EQ(list.currentText(), text);
        Q_EMIT list.activated(list.currentIndex());
        settle();
    }

    void pressShown(const QString& text)
    {
        for (QToolButton* button : window->findChildren<QToolButton*>()) {
            if (button->isVisible() && button->text() == text) {
                button->click();
                return settle();
            }
        }
        FAIL() << "no button says " << text.toStdString();
    }

    QString floor = scratch.write("floor.obj", blueFloor);
};

TEST_F(LayersWindow, ShapesALayerWithNoNewBakeAndUndoesEachStep)
{
    bake(BakeMode::Curvature);
    ASSERT_TRUE(stack().isVisible());
    const auto baked = document().project().layers.at(0).bake;
    choose("Layer blend", "Screen");
    EXPECT_TRUE(near(color(), {0.5f, 0.5f, 1}, 1e-4f));
    control<QDoubleSpinBox>("Layer contrast value").setValue(2);
    EXPECT_TRUE(near(color(), {0.25f, 0.25f, 1}, 1e-4f));
    stack().item(0)->setText("<b>Edges");
    stack().item(0)->setCheckState(Qt::Unchecked);
    EXPECT_TRUE(near(color(), {0, 0, 1}, 1e-4f));
    EXPECT_EQ(document().project().layers.at(0).name, "<b>Edges");
    EXPECT_EQ(document().project().layers.at(0).bake, baked);

    for (const float red : {0.25f, 0.25f, 0.5f}) {
        document().undoStack().undo();
        EXPECT_TRUE(near(color(), {red, red, 1}, 1e-4f));
    }
    EXPECT_EQ(stack().item(0)->text(), "Curvature");
    EXPECT_EQ(control<QDoubleSpinBox>("Layer contrast value").value(), 1);
}

TEST_F(LayersWindow, PacksChannelsAndShowsOneAlone)
{
    bake(BakeMode::Occlusion);
    choose("Layer channel", "Red");
    bake(BakeMode::Curvature);
    choose("Layer channel", "Green");
    EXPECT_TRUE(near(color(), {1, 0.5f, 1}, 1e-4f));

    action("Top").trigger();
    choose("Channel viewed", "Green alone");
    EXPECT_TRUE(near(colorAt(pixelOf({0, 0, 0})), glm::vec3(127.5f), 1.5f));
    EXPECT_TRUE(near(color(), {1, 0.5f, 1}, 1e-4f));
}

TEST_F(LayersWindow, BakesAllAgainInOneClickWhenTheMeshHasChanged)
{
    bake(BakeMode::Occlusion);
    choose("Layer channel", "Red");
    bake(BakeMode::Curvature);
    choose("Layer channel", "Green");
    scratch.write("floor.obj", "v -1 1 -1 0 0 0\nv -1 1 1 0 0 0\nv 1 1 1 0 0 0\nf 1 2 3\n");
    ASSERT_TRUE(eventually([&] { return document().project().layers[0].outdated(); }));
    settle();
    pressShown("Bake All");
    EXPECT_EQ(document().scene().items[0].colors().size(), 3u);
    EXPECT_TRUE(near(color(), {1, 0.5f, 0}, 1e-4f));
    EXPECT_EQ(document().project().layers.size(), 2u);
}

TEST_F(LayersWindow, OffersTheCureForAClippedBake)
{
    action("Bake Vertex Colours").trigger();
    workbench().findChild<BakeStudio*>()->setLighting(
        {{.kind = SkyKind::Color, .color = glm::vec3(8), .source = {}}, {}});
    bake(BakeMode::Illumination);
    EXPECT_TRUE(near(color(), {0, 0, 8}, 1e-3f));
    pressShown("Dim");
    EXPECT_TRUE(near(color(), {0, 0, 1}, 1e-3f));
}

TEST_F(LayersWindow, OffersALampForAClosedRoom)
{
    show(sceneOfAll({flipped(makeSphere(4))}));
    action("Bake Vertex Colours").trigger();
    control<QPushButton>("Occlusion").click();
    settle();
    EXPECT_LT(color().r, 0.01f);
    pressShown("Add a Lamp");
    EXPECT_GT(color().r, 0.05f);
}

TEST_F(LayersWindow, ShowsMaterialColoursWhenAsked)
{
    scratch.write("red.mtl", "newmtl red\nKd 1 0 0\n");
    open({scratch.write("red.obj", "mtllib red.mtl\nv -1 -1 0\nv 1 -1 0\nv 0 1 0\nusemtl red\nf 1 2 3\n")});
    const glm::vec3 plain = colorAt(pixelOf({0, 0, 0}));
    ASSERT_GT(plain.g, 60);
    control<QCheckBox>("Material colours").click();
    const glm::vec3 red = colorAt(pixelOf({0, 0, 0}));
    EXPECT_NEAR(red.r, plain.r, 1);
    EXPECT_LT(red.g, plain.g / 2);
}

}  // namespace
}  // namespace claylight::test
