// Whole-process times as multiples of `node -e 0`. Name suites to run only those: npm run bench -- review
import { printHeading } from './measure.js';
import { benchReview } from './review.js';

const SUITES = { review: benchReview };

const wanted = process.argv.slice(2);
printHeading();
for (const [name, suite] of Object.entries(SUITES)) if (wanted.length === 0 || wanted.includes(name)) await suite();
