#include "tests/support/Window.h"

#include "app/bake/LayerBaker.h"
#include "render/project/Plans.h"
#include "widgets/layers/LayerList.h"
#include "widgets/viewport/Navigator.h"

#include <QAction>
#include <QComboBox>
#include <QDockWidget>
#include <QDoubleSpinBox>
#include <QLineEdit>
#include <QMenu>
#include <QMessageBox>
#include <QPushButton>
#include <QTest>
#include <QToolBar>

namespace claylight::test {

bool eventually(const std::function<bool()>& condition)
{
    return QTest::qWaitFor(condition, 60'000);
}

void WindowTest::start()
{
    window = std::make_unique<MainWindow>();
    window->resize(1100, 640);
    window->show();
    ASSERT_TRUE(QTest::qWaitForWindowExposed(window.get()));
    ASSERT_TRUE(eventually([this] { return document().look().matcap != nullptr; }));
}

void WindowTest::SetUp()
{
    QFile::remove(Settings::path());
    start();
}

void WindowTest::TearDown()
{
    window.reset();
}

void WindowTest::restart()
{
    ASSERT_TRUE(window->close());
    window.reset();
    start();
}

void WindowTest::settle()
{
    ASSERT_TRUE(eventually([this] { return workbench().jobs().running().empty() && viewport().isSettled(); }));
}

void WindowTest::chooseEntry(const QString& box, const QString& text, const QWidget* within)
{
    auto& list = control<QComboBox>(box, within);
    ASSERT_GE(list.findText(text), 0);
    list.setCurrentText(text);
    Q_EMIT list.activated(list.currentIndex());
    settle();
}

void WindowTest::typeNumber(const QString& box, double value, const QWidget* within)
{
    control<QDoubleSpinBox>(box, within).setValue(value);
    settle();
}

void WindowTest::pressShown(const QString& text)
{
    for (QAbstractButton* button : window->findChildren<QAbstractButton*>()) {
        if (button->isVisible() && button->text() == text && !qobject_cast<QToolBar*>(button->parent())) {
            button->click();
            return settle();
        }
    }
    FAIL() << "no button says " << text.toStdString();
}

void WindowTest::addLayer(const QString& entry)
{
    const QList<QAction*> entries = control<QPushButton>("Add layer").menu()->actions();
    const auto found = std::ranges::find(entries, entry, &QAction::text);
    ASSERT_NE(found, entries.end());
    (*found)->trigger();
    settle();
}

QWidget* WindowTest::typeColor(const QString& code)
{
    auto& field = control<QLineEdit>("Colour code");
    field.selectAll();
    QTest::keyClicks(&field, code);
    return &field;
}

void WindowTest::beginBake(BakeMode mode, float longestEdge, int samples)
{
    LayerPlan plan = nextPlan(document().project(), {});
    plan.settings = {};
    plan.settings.mode = mode;
    plan.settings.longestEdge = longestEdge;
    plan.settings.effort.samples = samples;
    plan.shape = {};
    workbench().findChild<LayerBaker*>()->add(plan);
}

QWidget& WindowTest::layerRow(const QString& name)
{
    window->findChild<QDockWidget*>("layers")->raise();
    QCoreApplication::processEvents();
    return control<LayerRow>(name);
}

void WindowTest::clickLayer(const QString& name)
{
    const QWidget& row = layerRow(name);
    QTest::mouseClick(row.parentWidget(), Qt::LeftButton, {}, row.geometry().center());
    settle();
}

void WindowTest::open(const QStringList& files)
{
    Q_EMIT workbench().openRequested(files);
    settle();
}

void WindowTest::show(const Scene& scene)
{
    document().openScene(scene);
    workbench().navigator().frame(Framing::Everything);
    settle();
}

QAction& WindowTest::action(const QString& text)
{
    for (QAction* found : window->findChildren<QAction*>()) {
        if (found->text().remove('&').remove(u'…') == text)
            return *found;
    }
    throw Error("no action is named " + text);
}

void WindowTest::drag(QWidget& widget, QPoint from, QPoint to, Qt::MouseButton button, Qt::KeyboardModifiers modifiers)
{
    constexpr int moves = 4;
    // The widget may itself be what moves.
    const QPointF origin = widget.mapToGlobal(QPointF());
    QTest::mousePress(&widget, button, modifiers, from);
    for (int step = 1; step <= moves; ++step) {
        const QPointF place = origin + from + QPointF(to - from) * step / moves;
        QMouseEvent move(QEvent::MouseMove, widget.mapFromGlobal(place), place, Qt::NoButton, button, modifiers);
        QCoreApplication::sendEvent(&widget, &move);
    }
    QTest::mouseRelease(&widget, button, modifiers, widget.mapFromGlobal(origin + to).toPoint());
}

QPoint WindowTest::pixelOf(const glm::vec3& point)
{
    const glm::vec2 pixel = viewport().view().pixelOf(point).value();
    return {int(pixel.x), int(pixel.y)};
}

glm::vec3 WindowTest::colorAt(QPoint pixel)
{
    settle();
    const QColor color = viewport().grabPicture().pixelColor(pixel);
    return {color.red(), color.green(), color.blue()};
}

std::string WindowTest::takeMessage()
{
    for (QMessageBox* box : window->findChildren<QMessageBox*>()) {
        if (box->isVisible()) {
            const QString text = box->text();
            box->reject();
            return text.toStdString();
        }
    }
    return {};
}

}  // namespace claylight::test
