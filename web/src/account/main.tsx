import { drawPage } from '../draw-page.tsx';
import { AccountPage } from './account-page.tsx';

drawPage(<AccountPage />);
