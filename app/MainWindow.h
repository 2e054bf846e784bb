#pragma once

#include "app/Workbench.h"

#include <QMainWindow>

namespace claylight {

/// Lays the features out and connects the document to the viewport; the work is theirs.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    Workbench& workbench() { return m_workbench; }

protected:
    void closeEvent(QCloseEvent* event) override;

private:
    void connectViewport();
    void restoreLayout();

    Workbench m_workbench{*this};
};

}  // namespace claylight
