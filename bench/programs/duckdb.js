// Rewrites the CSV workload's column with DuckDB, on all cores. The other columns stay text, which is the least work.
import { DuckDBInstance } from '@duckdb/node-api';

const path = process.argv[2].replaceAll("'", "''");
const connection = await (await DuckDBInstance.create()).connect();
await connection.run(`
  COPY (
    SELECT * REPLACE (strftime(created, '%Y-%m-%dT%H:%M:%SZ') AS created)
    FROM read_csv('${path}', header = true, auto_detect = false, columns = {
      id: 'VARCHAR', customer: 'VARCHAR', created: 'TIMESTAMP', total: 'VARCHAR', status: 'VARCHAR'
    })
  ) TO '/dev/stdout' (FORMAT csv, USE_TMP_FILE false)`);
