#include "tests/support/Window.h"

#include "widgets/viewport/Navigator.h"

#include <QAction>
#include <QMessageBox>
#include <QTest>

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
