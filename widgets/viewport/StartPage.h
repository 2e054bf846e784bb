#pragma once

#include <QFrame>

class QVBoxLayout;

namespace claylight {

class Viewport;

/// The card in the middle of an empty viewport: open a file, a recent one or a sample.
class StartPage : public QFrame {
    Q_OBJECT

public:
    explicit StartPage(Viewport& viewport);

    void setRecent(const QStringList& files);

Q_SIGNALS:
    void browseRequested();
    void fileChosen(const QString& file);

protected:
    void showEvent(QShowEvent*) override { center(); }

private:
    void addLink(QVBoxLayout& column, const QString& title, const QString& file);
    void center();

    QVBoxLayout* m_recent;
};

}  // namespace claylight
