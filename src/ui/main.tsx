import '@fontsource-variable/inter/wght.css';
import { createRoot } from 'react-dom/client';
import { loadPlotly } from './charts/plotly';
import { App } from './shell/App';
import { listenToPage } from './shell/global-input';
import { report } from './state/notices';
import { startPersistence } from './state/persistence';
import { followStudy } from './state/results';
import { followSystemTheme } from './state/theme';
import './strict-zod';
import './styles/index.css';

followSystemTheme();
void startPersistence().then(() => {
  followStudy();
  listenToPage();
  createRoot(document.getElementById('lab') as HTMLElement).render(<App />);
  // After the first paint, while the worker runs the study.
  requestAnimationFrame(() => setTimeout(() => void loadPlotly().catch(report)));
});
