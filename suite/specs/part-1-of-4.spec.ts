import { declareCases } from './declare-cases';

declareCases();
