#pragma once

#include <QEvent>
#include <QObject>

class QWidget;

namespace claylight {

/// Qt paints a window that holds an OpenGL widget through OpenGL. While this lives, it does so in a SoftwareTurn. A
/// repaint that would have to wait is put off, so that the mouse and the keys are still heard.
class PaintInTurn : public QObject {
public:
    explicit PaintInTurn(const QWidget& view);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    bool usesOpenGl(const QObject* watched, QEvent::Type type) const;

    const QWidget& m_view;
};

}  // namespace claylight
