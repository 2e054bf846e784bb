#pragma once

#include <QDialog>
#include <QPointer>

class QDockWidget;
class QMainWindow;
class QTabWidget;

namespace claylight {

enum class BakePage { Vertex, Matcap };

/// The frame around the two pages. It is not modal, and lies over the docks on the left, which widen to fit it while it
/// is open. So it covers neither the sculpt nor the layers.
class BakeDialog : public QDialog {
    Q_OBJECT

public:
    explicit BakeDialog(QMainWindow& window);

    /// Add the pages in their order. Each scrolls by itself, so that its buttons stay in sight.
    void addPage(const QString& title, QWidget* contents);
    void open(BakePage page);
    bool isShowing(BakePage page) const;

Q_SIGNALS:
    /// The dialog was shown, hidden or turned to the other page.
    void showingChanged();

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    using QDialog::open;
    void makeRoom();

    QMainWindow& m_window;
    QTabWidget* m_tabs;
    /// The dock that was widened, and its width before.
    QPointer<QDockWidget> m_widened;
    int m_dockWidth = 0;
};

}  // namespace claylight
