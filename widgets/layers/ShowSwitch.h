#pragma once

#include <QFrame>

namespace claylight {

/// A row of buttons along the bottom of the viewport, one for each action.
class ShowSwitch : public QFrame {
    Q_OBJECT

public:
    explicit ShowSwitch(QWidget& viewport);

    /// The button has the action's iconText.
    QWidget* add(QAction* action);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void place();
};

}  // namespace claylight
